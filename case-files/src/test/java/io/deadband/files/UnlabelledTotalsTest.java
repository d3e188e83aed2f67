package io.deadband.files;

import static io.deadband.files.Samples.problem;
import static io.deadband.files.Samples.upload;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tables, A to D stand for four quarter hours whose loads add up to 2001 kW, and a slash for a line's end. */
class UnlabelledTotalsTest {
    private final List<String> notices = new ArrayList<>();

    private double[] loadsKw(String rows) {
        String text = rows.replace("A", "2026-01-14 00:00;0,1;400,5")
                .replace("B", "2026-01-14 00:15;0,3;600,5")
                .replace("C", "2026-01-14 00:30;0,1;450")
                .replace("D", "2026-01-14 00:45;0,3;550")
                .replace('/', '\n');
        return HistoryFile.read(upload("h.csv", "time;price;electricity_kw\n" + text), ZoneOffset.UTC, notices::add)
                .get(0)
                .loadKw()
                .present()
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A/B/C/D/;;2001                     | 1
            A/B/C/D//;;2.001,0/Made by a logger | 1
            A/B/C/D/;0,8;2001                  | 1
            A/B/C/D/;0,2;2001                  | 1
            A/B/C/D/;;2002                     | 1
            A/B/C/D/Yhteensä;;2001             | 1
            A/B/C/D/;total;2001                | 1
            ;;2001/A/B/C/D                     | 1
            A/B/;;1001/C/D/;;1000/;;2001       | 3
            """)
    void aRowWithNoTimeThatAddsUpOthersIsLeftOutWithANotice(String rows, int totals) {
        assertThat(loadsKw(rows)).containsExactly(400.5, 600.5, 450, 550);
        assertThat(notices).filteredOn(notice -> notice.contains("is a total")).hasSize(totals);
    }

    @ParameterizedTest
    @ValueSource(strings = {"A/B/C/D/;0,1;500", "A/B/C/D/;;2100", "A/B/C/D/;7;2001", "A/;0,1;400,5/C/D", "A/B/C/D/;;0"})
    void anyOtherRowWithNoTimeIsRefused(String rows) {
        assertThat(problem(() -> loadsKw(rows))).contains("column time: is empty");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2026-01-14 00:30", "14.01.2026 00:30"})
    void aRowWithATimeIsALoadEvenIfItIsTheSumOfTheOthers(String time) {
        assertThat(loadsKw("A/B/" + time + ";0,1;1001")).containsExactly(400.5, 600.5, 1001);
    }
}
