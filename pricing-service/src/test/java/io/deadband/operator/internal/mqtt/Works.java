package io.deadband.operator.internal.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.files.SiteFile;
import io.deadband.files.Upload;
import io.deadband.operator.Trio;
import io.deadband.site.Converter;
import io.deadband.site.Site;
import io.deadband.site.Storage;
import java.time.Instant;

/** A small plant with a boiler of 1,000 kW and a tank of 400 kWh. */
final class Works {

    static final Site SITE = SiteFile.read(
            new Upload("site.yaml", Trio.yaml("works").replace("plant: []", """
            plant:
              - {name: boiler, kind: gas_boiler, efficiency: 0.9, max_kw: 1000}
              - {name: tank, kind: storage, carrier: heat, capacity_kwh: 400, max_charge_kw: 50, max_discharge_kw: 60,
                 charge_efficiency: 0.95, discharge_efficiency: 0.85}
            """).getBytes(UTF_8)));

    static final Converter BOILER = SITE.converters().get(0);
    static final Storage TANK = (Storage) SITE.plant().get(1);

    private Works() {}

    /** So many minutes after 10:00. */
    static Instant minute(double minutes) {
        return Instant.parse("2026-04-01T10:00:00Z").plusMillis(Math.round(60_000 * minutes));
    }
}
