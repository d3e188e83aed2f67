package io.deadband.files;

import static io.deadband.files.Samples.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file of prices is held to what it says of itself, as a forecast is. The exports are made up. */
class PriceFormsTest {
    private final Sheet sheet = new Sheet();

    private String write(int minutes, String head, String row) {
        String text = sheet.every(minutes).write(head, row);
        sheet.every(60);
        return text;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            15 | Delivery Start (CET);Delivery End (CET);SE3 Price (EUR/MWh) | {start dd.MM.yyyy HH:mm:ss};{end dd.MM.yyyy HH:mm:ss};{p*1000}
            60 | HourUTC;HourDK;PriceArea;SpotPriceEUR (per MWh)      | {start@UTC};{start};DK1;{p*1000}
            60 | Delivery Date,Hour Ending,LMP (EUR/MWh)              | {start yyyy-MM-dd},{he}:00,{p*1000}
            30 | valid_from,valid_to,Price (ct/kWh)                   | {start@UTC yyyy-MM-dd'T'HH:mmX},{end@UTC yyyy-MM-dd'T'HH:mmX},{p*100}
            5  | Interval ending,Price (EUR/MWh)                      | {end},{p*1000}
            10 | time,grid_price                                      | {start},{p}
            60 | ,price                                               | {start},{p}
            60 | Prices in EUR/MWh, times in UTC¶time,price           | {start@UTC},{p*1000}
            60 | ,EUR/MWh¶time,price                                  | {start},{p*1000}
            60 | time,price,currency,unit                             | {start},{p*1000},eur,EUR/MWh
            60 | time,price,currency,unit                             | {start},{p*1000},EUR,MWh
            60 | Datum;Strompreis (ct/kWh)                            | {start dd.MM.yyyy HH:mm};{p*100}
            """)
    void givesTheSamePrices(int minutes, String head, String row) {
        for (String day : List.of("2026-04-14", "2026-03-29", "2026-10-25")) {
            sheet.on(day);
            assertThat(sheet.readPrices(write(minutes, head, row)).gridPrice().toArray())
                    .as(day)
                    .containsExactly(sheet.clean(60).gridPrice().toArray(), within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            REGION,SETTLEMENTDATE,RRP       | NSW1,{end},{p*1000}     | The headings are "REGION", "SETTLEMENTDATE", "RRP"
            time,value                      | {start},{p}             | Rename the column of prices
            time,price,currency             | {start},{p},SEK         | the prices are in SEK
            time,price (EUR/kWh)            | {start},{p*1000}        | If the prices are per MWh
            time,price (EUR/kWh),unit       | {start},{p},EUR/MWh     | does not agree
            time;SE3 Price (EUR/MWh);FI Price (EUR/MWh) | {start};1;2 | Choose one with --zone: SE3, FI
            """)
    void isRefusedByName(String head, String row, String cause) {
        assertThat(problem(() -> sheet.readPrices(sheet.write(head, row)))).contains(cause);
    }

    @Test
    void itsNoticesComeWithTheForecasts() {
        String text =
                sheet.write("time,price (EUR/MWh)", "{start},{p*1000}").replaceFirst("(04-14 18:00),.*", "$1,4000");

        assertThat(sheet.readPrices(text).gridPrice().get(18)).isEqualTo(4);
        assertThat(sheet.notices)
                .anyMatch(notice -> notice.startsWith("p.csv: line 44, column price (EUR/MWh): 4000 is far"));
    }

    @Test
    void aMissingRowDoesNotLengthenItsNeighbour() {
        String text = write(15, "time,price", "{start},{p}").replaceAll("2026-04-14 05:(15|30|45).*\n", "");

        assertThat(problem(() -> sheet.readPrices(text))).contains("has no price for 2026-04-14T05:15+02:00");
    }
}
