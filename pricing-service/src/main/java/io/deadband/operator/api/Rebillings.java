package io.deadband.operator.api;

import static java.util.Objects.requireNonNull;

import io.deadband.events.Entry;
import io.deadband.events.Notice;
import io.deadband.http.Problem;
import io.deadband.internal.Few;
import io.deadband.operator.history.History;
import io.deadband.site.Site;
import io.deadband.stored.internal.StoredBilling;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.JdbiException;

/** Tells what a forecast would undo: the bills of days that it clears anew, and the awards of those whom it drops. */
@Singleton
public class Rebillings {

    private static final int NAMED = 10;

    /** @param billed whether the day has a statement */
    private record Rebilling(boolean billed, String words) {}

    private final History history;

    Rebillings(History history) {
        this.history = history.atOnce();
    }

    /** @param allowed false to refuse the forecast if it would clear a billed day anew */
    List<String> notices(Site site, List<Entry.Inputs> requests, boolean allowed) throws InterruptedException {
        try {
            List<Rebilling> found = of(site, requests);
            List<String> words = found.stream().map(Rebilling::words).toList();
            if (!allowed && found.stream().anyMatch(Rebilling::billed)) {
                throw Problem.of(409, "the forecast would clear a billed day anew, so no day is taken", words)
                        .toException();
            }
            return words;
        } catch (JdbiException e) {
            if (!allowed) {
                throw e;
            }
            return List.of(
                    "PostgreSQL is not answering, so it is not known whether this forecast clears a billed day anew");
        }
    }

    /** Where the plant is carried from day to day, a day that is cleared anew may change the inputs of all after it. */
    private List<Rebilling> of(Site site, List<Entry.Inputs> requests) throws InterruptedException {
        Map<LocalDate, Entry.Inputs> byDay = requests.stream()
                .collect(Collectors.toMap(inputs -> inputs.forecast().day(), inputs -> inputs));
        List<Rebilling> found = new ArrayList<>();
        boolean followsAChange = false;
        for (StoredBilling.Cleared day :
                history.ask(sql -> new StoredBilling(sql).cleared(site.id(), List.copyOf(byDay.keySet())))) {
            boolean anew =
                    history.clearedFrom(requireNonNull(byDay.get(day.day()))).isEmpty();
            if (anew || followsAChange) {
                List<String> dropped = history.ask(sql -> dropped(new StoredBilling(sql), site, day.day()));
                if (day.amount() != null || !dropped.isEmpty()) {
                    found.add(new Rebilling(day.amount() != null, words(day, anew, dropped)));
                }
            }
            followsAChange |= anew && site.terms().rolling() != null;
        }
        return found;
    }

    /** A day that was billed without a clearing has bills and no awards. */
    private static List<String> dropped(StoredBilling stored, Site site, LocalDate day) {
        return Stream.concat(
                        stored.dropped(site, day).stream().map(Notice::aggregator),
                        stored.billedLeavers(site, day).stream())
                .distinct()
                .sorted()
                .toList();
    }

    private static String words(StoredBilling.Cleared day, boolean surely, List<String> dropped) {
        BigDecimal amount = day.amount();
        LocalDate adjusted = day.adjustmentMonth();
        return day.day()
                + (amount == null
                        ? " is already cleared"
                        : " is already billed, at " + amount.toPlainString() + " " + day.currency() + " in all")
                + (surely
                        ? ". This forecast clears it anew"
                        : ". This forecast clears it anew if the day before leaves the plant otherwise")
                + (amount == null ? "" : ", which makes a new version of its statement")
                + (adjusted == null
                        ? ""
                        : ". Its month is closed, so the difference becomes an adjustment in "
                                + YearMonth.from(adjusted))
                + (dropped.isEmpty()
                        ? ""
                        : ". The site no longer has "
                                + Few.names(dropped, NAMED)
                                + ", whose award and bill for the day are cancelled");
    }
}
