package io.deadband.files;

import static io.deadband.files.Samples.SITE;
import static io.deadband.files.Samples.SITE_YAML;
import static io.deadband.files.Samples.problem;
import static io.deadband.files.Samples.problems;
import static io.deadband.files.Samples.site;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.market.Carrier;
import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.site.Aggregator;
import io.deadband.site.AggregatorBuilder;
import io.deadband.site.AggregatorTermsBuilder;
import io.deadband.site.Converter;
import io.deadband.site.ConverterBuilder;
import io.deadband.site.Negotiation;
import io.deadband.site.Objective;
import io.deadband.site.PriceLimits;
import io.deadband.site.Site;
import io.deadband.site.StorageBuilder;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteFileTest {
    private static final String WITHOUT_LISTS = SITE_YAML.substring(0, SITE_YAML.indexOf("plant:"));

    @Test
    void fillsInDefaults() {
        assertThat(SITE.objective()).isEqualTo(Objective.PROFIT);
        assertThat(SITE.negotiation()).isEqualTo(Negotiation.DEFAULT);
        assertThat(SITE.billCap()).isNull();
        assertThat(SITE.gridMaxKw()).isNull();
        assertThat(SITE.prices().heat()).isEqualTo(new PriceLimits(0.06, 0.18, 0.12, 0, 0.1, Hourly.constant(0.12)));
        assertThat(SITE.plant())
                .containsExactly(
                        ConverterBuilder.builder()
                                .name("boiler")
                                .kind(Converter.Kind.GAS_BOILER)
                                .efficiency(0.9)
                                .maxKw(1000)
                                .build(),
                        StorageBuilder.builder()
                                .name("tank")
                                .carrier(Carrier.HEAT)
                                .capacityKwh(400)
                                .maxLevel(1)
                                .maxChargeKw(50)
                                .maxDischargeKw(60)
                                .chargeEfficiency(0.95)
                                .dischargeEfficiency(0.85)
                                .build());
        assertThat(SITE.aggregators().get(0))
                .isEqualTo(AggregatorBuilder.builder()
                        .id("north")
                        .share(0.5)
                        .programmes(Map.of(
                                Programme.SHIFT_ELECTRICITY,
                                AggregatorTermsBuilder.builder()
                                        .maxRate(0.1)
                                        .deadZone(0.03)
                                        .saturation(0.15)
                                        .build()))
                        .build());
    }

    @Test
    void readsOptionalKeys() {
        String hours =
                IntStream.range(0, 24).mapToObj(hour -> hour / 100.0).toList().toString();
        Site site = site(
                SITE_YAML.replace("mean_max: 0.24", "mean_max: 0.24, incentive_min: 1e-2, reference: " + hours) + """
                objective: cost
                grid_max_kw: 900
                bill_cap: 1.1
                negotiation: {max_rounds: 3, round_deadline_seconds: 5, mape_tolerance_percent: 1,
                  pricing_gap_percent: 2, pricing_time_limit_seconds: 4}
                """);

        assertThat(site.objective()).isEqualTo(Objective.COST);
        assertThat(site.gridMaxKw()).isEqualTo(900);
        assertThat(site.billCap()).isEqualTo(1.1);
        assertThat(site.negotiation()).isEqualTo(new Negotiation(3, 5, 1, 2, 4));
        assertThat(site.prices().electricity().incentiveMin()).isEqualTo(0.01);
        assertThat(site.prices().electricity().reference().values().get(17)).isEqualTo(0.17);
    }

    @Test
    void plantAndAggregatorsMayBeAbsentOrEmpty() {
        assertThat(site(WITHOUT_LISTS).plant()).isEmpty();
        assertThat(site(WITHOUT_LISTS + "plant:\naggregators: []\n---\n")).isEqualTo(site(WITHOUT_LISTS));
    }

    @Test
    void namesStayText() {
        Site site = site(SITE_YAML
                .replace("id: works", "id: 007")
                .replace("id: north", "id: no")
                .replace("name: boiler", "name: 1.10"));

        assertThat(site.id()).isEqualTo("007");
        assertThat(site.aggregators().get(0).id()).isEqualTo("no");
        assertThat(site.plant().get(0).name()).isEqualTo("1.10");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            efficiency: 0.9    | efficiency: 95        | line 15, plant[0].efficiency: 95 is above 1.2. Did you mean 0.95?
            efficiency: 0.9    | efficiency: 90%       | must be a number, not "90%". Did you mean 0.9?
            efficiency: 0.9    | efficiency: 0         | 0 must be above 0
            gas_price: 0.06    | gas_price: 0,06       | line 4, gas_price: must be a number, not "0,06". Did you mean 0.06?
            gas_price: 0.06    | gas_price: .nan       | must be a number, not ".nan"
            gas_price: 0.06    | gas_price: 1e999      | must be a number, not "1e999"
            gas_price: 0.06    | gas_price:            | gas_price: has no value
            gas_price: 0.06    | gas_pirce: 0.06       | line 4, gas_pirce: is not a known key. Did you mean gas_price?
            gas_price: 0.06    | ``                    | site.yaml: the key gas_price is missing
            max_rate: 0.1      | max_rate: 0,1         | Write numbers with a decimal point
            max_kw: 1000       | maxKw: 1000           | Did you mean max_kw?
            shift_electricity  | shift                 | Did you mean shift_electricity?
            kind: gas_boiler   | kind: Gas Boiler      | Did you mean gas_boiler?
            kind: gas_boiler   | kind: reactor         | Choose from chp, gas_boiler
            kind: gas_boiler   | kind: chp             | plant[0]: the key heat_recovery is missing
            Europe/Berlin      | Berlin                | Did you mean Europe/Berlin?
            currency: EUR      | currency: €           | three capital letters
            id: north          | id: ../north          | An id is 1 to 63
            id: south-2        | id: North             | differs only in case from the id of aggregators[0]
            name: tank         | name: boiler          | "boiler" is already the name of plant[0]
            max: 0.38          | max: 0.05             | prices.electricity.max: 0.05 is below min, which is 0.1
            mean_max: 0.24     | mean_max: 0.05        | mean_max: 0.05 is below min
            max: 0.38          | max: 1, reference: [1]| has 1 items, and needs 24
            max: 0.38          | max: 1, incentive_min: 1 | 0.2 is below incentive_min
            carrier: heat      | carrier: heat, min_level: 0.8, max_level: 0.2 | 0.2 is below min_level
            share: 0.25        | share: 0.75           | aggregators: the shares add up to 1.25
            saturation: 0.15   | saturation: 0.03      | must be above dead_zone
            programmes: {}     | programmes: {substitute_heat: &t {max_rate: 0.6, dead_zone: 0, saturation: 1}, curtail_heat: *t} | for heat add up to 1.2
            id: works          | id: works\\nbill_cap: 0.4 | bill_cap: 0.4 cannot be met
            id: works          | id: works\\nid: other | line 2: the key "id" is given twice
            id: works          | id: works\\nnegotiation: {max_rounds: 31} | 31 is above 30
            id: works          | id: works\\nnegotiation: {max_rounds: 2.5} | must be a whole number
            id: works          | id: works\\n---       | a second document starts here
            id: works          | id: *nobody           | has no anchor
            id: works          | id: &a [*a]           | has no anchor
            cooling: {min      | cooling: [min         | line 11: is not valid YAML
            """)
    void namesPlaceAndCause(String right, String wrong, String expected) {
        String yaml = SITE_YAML.replaceFirst(Pattern.quote(right), wrong.replace("\\n", "\n"));

        assertThat(problem(() -> site(yaml))).startsWith("site.yaml").contains(expected);
    }

    @Test
    void listsFaultsOfEveryKindAtOnce() {
        String yaml = SITE_YAML
                .replace("currency", "curency")
                .replace("max_kw: 1000", "max_kw: -1")
                .replace("share: 0.25", "share: 0.75");

        assertThat(problems(() -> site(yaml))).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"[1, 2]", "text", "{plant: 3, prices: [], aggregators: [1, {id: [], programmes: 2}]}"})
    void refusesAnyShapeWithoutFailing(String yaml) {
        assertThat(problems(() -> site(yaml))).anyMatch(problem -> problem.contains("must be keys with values"));
    }

    @Test
    void takesACodePageOnlyWhereItCannotBeMisread() {
        Charset windows = Charset.forName("windows-1252");
        String named = SITE_YAML.replace("name: tank", "name: Wärme");

        assertThat(SiteFile.read(new Upload("s", ("# Wärme\r\n" + SITE_YAML).getBytes(windows))))
                .isEqualTo(SITE);
        assertThat(SiteFile.read(new Upload("s", named.getBytes(UTF_16)))
                        .plant()
                        .get(1)
                        .name())
                .isEqualTo("Wärme");
        assertThat(problem(() -> SiteFile.read(new Upload("s", named.getBytes(windows)))))
                .contains("line 17", "Save the file as UTF-8");
    }

    @Test
    void takesTenThousandAggregatorsThatShareTheirTerms() {
        Site site = site(withAggregators(10_000));

        assertThat(site.aggregators()).hasSize(10_000);
        assertThat(site.aggregators().get(9_999).programmes())
                .isEqualTo(SITE.aggregators().get(0).programmes());
        assertThat(problem(() -> site(withAggregators(10_001)))).contains("the limit is 10000");
    }

    @Test
    void refusesFilesPastTheLimits() {
        String doubling = IntStream.range(1, 40)
                .mapToObj(n -> "k%d: &k%d [*k%d, *k%d]\n".formatted(n, n, n - 1, n - 1))
                .collect(Collectors.joining("", "k0: &k0 x\n", ""));

        assertThat(problem(() -> site(doubling))).contains("more than 1,000,000 values");
        assertThat(problem(() -> site("[".repeat(5_000)))).contains("more than 20 levels");
        assertThat(problem(() ->
                        site(IntStream.range(0, 101).mapToObj(n -> n + ": x\n").collect(Collectors.joining()))))
                .contains("more than 100 keys");
        assertThat(problem(() -> site("#\n".repeat(Limits.YAML_BYTES / 2 + 1)))).contains("more than 16 MiB");
        assertThat(problem(() -> site("id: " + "x".repeat(200_000)))).contains("characters in a line");
    }

    private static String withAggregators(int count) {
        return WITHOUT_LISTS + """
                aggregators:
                - &first {id: a0, share: 0.00001, programmes: {shift_electricity: {max_rate: 0.1, dead_zone: 0.03, saturation: 0.15}}}
                """
                + IntStream.range(1, count)
                        .mapToObj(n -> "- {<<: *first, id: a" + n + "}\n")
                        .collect(Collectors.joining());
    }

    @Test
    void aFleetHasHoursALimitAndALossAndAnAggregatorNeedNotAnswer() {
        String hours = "[0.4" + ", 0".repeat(23) + "]";
        Site site = Samples.site(Samples.SITE_YAML
                .replace("max_rate: 0.1,", "max_rate: " + hours + ", max_kwh: 80, efficiency: 0.9,")
                .replace("share: 0.25,", "share: 0.25, answers: false,"));

        Aggregator.Terms terms = site.aggregators().get(0).programmes().get(Programme.SHIFT_ELECTRICITY);
        assertThat(terms.maxRate()).isEqualTo(0.4);
        assertThat(terms.restrictions())
                .isEqualTo(new Restrictions(new Hourly(Series.tabulate(24, hour -> hour == 0 ? 0.4 : 0)), 80.0, 0.9));
        assertThat(site.aggregators()).extracting(Aggregator::passive).containsExactly(false, true);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        max_rate: 0.1,                     | max_rate: [0.1, 0.2],                             | needs 24
        max_rate: 0.1,                     | max_rate: 0.1, efficiency: 90,                    | Did you mean 0.9?
        shift_electricity: {max_rate: 0.1, | curtail_heat: {efficiency: 0.9, max_rate: 0.1,    | belongs to a shift alone
        share: 0.25,                       | share: 0.25, answers: never,                      | must be true or false
        """)
    void aWrongRestrictionIsNamed(String from, String to, String cause) {
        assertThat(Samples.problem(() -> Samples.site(Samples.SITE_YAML.replace(from, to))))
                .contains(cause);
    }
}
