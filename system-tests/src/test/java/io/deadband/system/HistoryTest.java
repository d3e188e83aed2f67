package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What analysts see. All of it shares one stack, whose history each check leaves as it found it. */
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
    class Views extends ViewChecks {
        Views() {
            super(past);
        }
    }

    @Nested
    class Api extends HistoryApiChecks {
        Api() {
            super(past);
        }
    }

    @Nested
    class Dashboard extends DashboardChecks {
        Dashboard() {
            super(past, browser);
        }
    }

    @Nested
    class Upkeep extends UpkeepChecks {
        Upkeep() {
            super(past, folder);
        }
    }
}
