package io.deadband.events.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A JSON tree as its differences from a base tree, with every number exact to the last bit. The journal keeps this form for
 * ever, so nothing here may change: another form needs another type of entry.
 *
 * <p>The bytes are a zlib stream, the <i>shape</i>, and then the <i>residuals</i>, which do not compress. The shape is one
 * node: a tag, and what that tag's constant lists. Whole numbers in it are zigzag varints, and text is its length and its
 * UTF-8. A node's base is the node at the same path in the base tree, so the base may gain fields or list them in another order.
 */
final class DeltaFormat {
    /** The node equals its base. */
    static final int SAME = 0;

    /** An object with the keys of its base: how many differ, and the key and node of each. */
    static final int CHANGED_OBJECT = 1;

    /** How many keys it has, and the key and node of each. */
    static final int OBJECT = 2;

    /** Its size, and each node. */
    static final int ARRAY = 3;

    /** An array of doubles: its size, how many series back its {@link Proportion} lies or else 0, and each node. */
    static final int SERIES = 4;

    static final int NULL = 5;
    static final int FALSE = 6;
    static final int TRUE = 7;

    /** Its text. */
    static final int TEXT = 8;

    /** Its value. */
    static final int INTEGER = 9;

    /** Plus d, from 0 to {@link #MOST_DECIMALS}: a whole number m, for the double m / 10^d. */
    static final int DECIMAL = 16;

    /**
     * Plus n, from 0 to 8: a double whose bits are those of its base, or of 0 if it has none, plus a zigzag number that
     * fills the next n bytes of the residuals, lowest first.
     */
    static final int NEAR_BASE = 32;

    /** Plus n: the same, from what its series' {@link Proportion} predicts. */
    static final int NEAR_PROPORTION = 48;

    static final int MOST_DECIMALS = 8;

    /** The text that zlib is primed with. */
    private static final String DICTIONARY = String.join(
            "",
            "minutesstartsT00:00:00+01:00T00:15:00+02:00T00:30:00ZT00:45:00Zbaselines_kwplantexport_pricegas_pricemax_kw",
            "efficiencyaheadopeninggrid_priceresponse_kwuntilcarriercapacity_kwhcapacity_kwgap_percentunserved_kwexport_kw",
            "export_revenuecommitment_costunserved_costdemand_chargelater_costpeak_kwcurtailed_kwmeasuredoutagesforecastslots",
            "fromstatelevels_kwhconvertershoursoutlookerrorsslotservedload_kwelectricityheatcoolingpv_kwwind_kwoperation",
            "dispatchgrid_kwunitsoutput_kwfuel_kwsupply_kwdischarge_kwlevel_kwhpurchasesmaintenancecarbon_costemissions_kgclosing");

    private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8};

    /**
     * Predicts a series from an earlier one that it is a multiple of, as a unit's fuel is of its output. The factor is that of
     * the last slot in which the earlier series was not 0, and at first 1.
     */
    static final class Proportion {
        private final double[] earlier;
        private double factor = 1;

        Proportion(double[] earlier) {
            this.earlier = earlier;
        }

        /** Always finite, since the bits of NaN differ between machines. */
        double predict(int slot) {
            double predicted = factor * earlier[slot];
            return Double.isFinite(predicted) ? predicted : 0;
        }

        void learn(int slot, double value) {
            factor = earlier[slot] == 0 ? factor : value / earlier[slot];
        }
    }

    private DeltaFormat() {}

    static byte[] dictionary() {
        return DICTIONARY.getBytes(UTF_8);
    }

    static double tenTo(int decimals) {
        return POWERS_OF_TEN[decimals];
    }

    static long zigzag(long signed) {
        return (signed << 1) ^ (signed >> 63);
    }

    static long signed(long zigzag) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }
}
