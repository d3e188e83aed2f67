package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.io.TempDir;

/** What analysts see. All of it shares one stack, so the groups that add to its history or stop it come last. */
@TestClassOrder(ClassOrderer.OrderAnnotation.class)
class HistoryTest {
    @TempDir
    static Path folder;

    static Past past;
    static Browser browser;
    static String emptyPage;

    @BeforeAll
    static void start() throws Exception {
        past = new Past(folder);
        past.start();
        browser = new Browser(folder, past.history.url(), past.token);
        emptyPage = browser.text("main");
        past.clearTheDays();
    }

    @AfterAll
    static void stop() throws Exception {
        try (Past stack = past) {
            if (browser != null) {
                browser.close();
            }
        }
    }

    @Test
    void anEmptyHistorySaysHowToFillIt() {
        assertThat(emptyPage).contains("No day has been cleared yet", "deadband up");
    }

    @Nested
    @Order(1)
    class Views extends ViewChecks {
        Views() {
            super(past);
        }
    }

    @Nested
    @Order(2)
    class Api extends HistoryApiChecks {
        Api() {
            super(past);
        }
    }

    @Nested
    @Order(3)
    class Dashboard extends DashboardChecks {
        Dashboard() {
            super(past, browser);
        }
    }

    @Nested
    @Order(4)
    class Upkeep extends UpkeepChecks {
        Upkeep() {
            super(past, folder);
        }
    }
}
