package io.deadband.system;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;

/** The running market as outsiders meet it: aggregators over Kafka, and operators and analysts over HTTP. */
class MarketTest {
    @TempDir
    static Path folder;

    static Market market;

    @BeforeAll
    static void start() throws Exception {
        market = new Market(folder);
        market.start();
    }

    @AfterAll
    static void stop() throws IOException {
        market.close();
    }

    @Nested
    class Responses extends ResponseChecks {
        Responses() {
            super(market);
        }
    }

    @Nested
    class Forecasts extends ForecastChecks {
        Forecasts() {
            super(market);
        }
    }

    @Nested
    class Access extends AccessChecks {
        Access() {
            super(market);
        }
    }

    @Nested
    class Mistakes extends MistakeChecks {
        Mistakes() {
            super(market);
        }
    }

    @Nested
    class Operator extends OperatorChecks {
        Operator() {
            super(market);
        }
    }

    @Nested
    class OperatorPage extends OperatorPageChecks {
        OperatorPage() {
            super(market);
        }
    }
}
