package io.deadband.system;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;

/** The running market as a tenant meets it with no Kafka client: the gateway, its page, and OpenADR. */
class TenantTest {
    @TempDir
    static Path folder;

    static Tenancy market;

    @BeforeAll
    static void start() throws Exception {
        market = new Tenancy(folder);
        market.clearThePlaza();
    }

    @AfterAll
    static void stop() throws IOException {
        market.close();
    }

    @Nested
    class Gateway extends GatewayChecks {
        Gateway() {
            super(market);
        }
    }

    @Nested
    class Tokens extends TokenChecks {
        Tokens() {
            super(market);
        }
    }

    @Nested
    class Page extends TenantPageChecks {
        Page() {
            super(market);
        }
    }

    @Nested
    class OpenAdr extends OpenAdrChecks {
        OpenAdr() {
            super(market);
        }
    }
}
