package io.deadband.system;

import io.deadband.embedded.Server;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/** A seeded life of one site that nobody looks after properly. After each step it is held to its {@link LifeModel}. */
final class Life {
    private static final String SITE = "life";
    private static final List<String> UNITS = List.of("chp", "chiller");

    private record Later(Instant due, String route, String body) {}

    private final Clocked market;
    private final Random random;
    private final List<Server> victims;
    private final int stepsAKill;
    private final LifeModel model;
    private final SortedSet<String> tenants = new TreeSet<>(Clocked.TENANTS.subList(0, 2));
    private final Map<String, Instant> readUntil = new TreeMap<>();
    private final List<Later> delayed = new ArrayList<>();
    private final Map<String, Integer> happened = new TreeMap<>();
    private final boolean twoParts;
    private LocalDate pricedUntil;
    private double gasPrice = 0.06;

    /** @param stepsAKill on average; there are about five steps in a day */
    Life(Clocked market, long seed, List<Server> victims, int stepsAKill) {
        this.market = market;
        this.random = new Random(seed);
        this.victims = victims;
        this.stepsAKill = stepsAKill;
        this.twoParts = seed % 2 == 1;
        this.model = new LifeModel(market, SITE);
        this.pricedUntil = market.today().minusDays(1);
    }

    /** Returns how often each thing happened. */
    Map<String, Integer> live(int days) throws Exception {
        LocalDate end = market.today().plusDays(days);
        Instant midnight = Clocked.startOf(market.today());
        writeSite();
        market.send(SITE, "/meters", Clocked.table(midnight.minus(Duration.ofDays(3)), midnight, Clocked.loads("")));
        readUntil.put("", midnight);
        tenants.forEach(id -> readUntil.put(id, midnight));
        while (market.today().isBefore(end)) {
            passTime();
            sendWhatIsDue(false);
            market.settle(SITE);
            model.check();
            meddle();
            market.settle(SITE);
            model.check();
            closeLastMonth();
        }
        market.moveTo(Clocked.startOf(market.today().plusDays(1)).plusSeconds(300));
        model.metered(market.today().minusDays(1), tenants);
        sendWhatIsDue(true);
        market.settle(SITE);
        model.checkTheBooks();
        market.drop(SITE);
        return happened;
    }

    private void passTime() throws Exception {
        LocalDate before = market.today();
        boolean outage = random.nextInt(4 * stepsAKill) == 0 && note("outage");
        List<Server> killed = outage ? market.servers.subList(0, market.pricing.size()) : List.of();
        killed.forEach(Server::kill);
        int hours = outage ? random.nextInt(20, 80) : random.nextInt(1, 9);
        market.moveTo(market.now()
                .truncatedTo(ChronoUnit.HOURS)
                .plus(Duration.ofHours(hours))
                .plusSeconds(60L * random.nextInt(3, 50)));
        if (!outage && random.nextInt(stepsAKill) == 0) {
            killed = List.of(victims.get(random.nextInt(victims.size())));
            Thread.sleep(random.nextInt(600));
            killed.get(0).kill();
            note("kill");
        }
        for (Server server : killed) {
            market.rig.startAgain(server);
        }
        Patience.until(() -> victims, all -> all.stream().allMatch(Server::isReady));
        market.settle(SITE);
        before.datesUntil(market.today().plusDays(1)).forEach(day -> model.metered(day, tenants));
    }

    /** @param all whether what was held back comes too */
    private void sendWhatIsDue(boolean all) throws Exception {
        Instant hour = market.now().truncatedTo(ChronoUnit.HOURS);
        for (Map.Entry<String, Instant> meter : readUntil.entrySet()) {
            Instant until = Collections.min(List.of(hour, model.meteredUntil(meter.getKey())));
            if (meter.getValue().isBefore(until)) {
                read(meter.getKey(), meter.getValue(), until);
                meter.setValue(until);
            }
        }
        while (Clocked.startOf(pricedUntil).plus(Duration.ofHours(5)).isBefore(market.now())) {
            pricedUntil = pricedUntil.plusDays(1);
            int late = random.nextInt(8) == 0 && note("late prices") ? random.nextInt(8, 30) : 0;
            later(
                    late,
                    "/grid-prices",
                    Clocked.table(
                            Clocked.startOf(pricedUntil),
                            Clocked.startOf(pricedUntil.plusDays(1)),
                            Map.of("grid_price", Clocked::price)));
        }
        for (Later each : List.copyOf(delayed)) {
            if (all || !each.due().isAfter(market.now())) {
                market.send(SITE, each.route(), each.body());
                delayed.remove(each);
            }
        }
    }

    private void read(String id, Instant from, Instant until) throws Exception {
        String right = Clocked.table(from, until, Clocked.loads(id));
        int fate = random.nextInt(25);
        if (fate < 2) {
            double factor = fate == 0 ? 1000 : 1.2;
            Map<String, ToDoubleFunction<Instant>> wrong = Clocked.loads(id);
            wrong.replaceAll((column, kw) -> hour -> factor * kw.applyAsDouble(hour));
            market.send(SITE, "/meters", Clocked.table(from, until, wrong));
            note("wrong readings");
        }
        later(fate < 2 || (fate == 2 && note("late readings")) ? random.nextInt(1, 200) : 0, "/meters", right);
    }

    private void later(int hours, String route, String body) {
        delayed.add(new Later(market.now().plus(Duration.ofHours(hours)), route, body));
    }

    private void meddle() throws Exception {
        String unit = UNITS.get(random.nextInt(UNITS.size()));
        Instant hour = market.now().truncatedTo(ChronoUnit.HOURS);
        Instant soon = hour.plus(Duration.ofHours(random.nextInt(2, 40)));
        Instant tomorrow = Clocked.startOf(market.today().plusDays(1));
        Instant dayAfter = Clocked.startOf(market.today().plusDays(2));
        switch (random.nextInt(30)) {
            case 0 -> report("trip", "trip=" + unit, () -> model.trip(unit, hour, Instant.MAX));
            case 1 ->
                report("trip", "trip=" + unit + "&until=" + local(soon), () -> model.trip(unit, hour, parsed(soon)));
            case 2 -> {
                Instant end = soon.plus(Duration.ofHours(6));
                report(
                        "announcement",
                        "trip=" + unit + "&from=" + local(soon) + "&until=" + local(end),
                        () -> model.announce(unit, parsed(soon), parsed(end)));
            }
            case 3, 4, 5, 6 -> report("return", "back=" + unit, () -> model.back(unit, hour));
            case 7 -> {
                gasPrice = 0.04 + random.nextInt(5) / 100.0;
                writeSite();
                note("site edit");
            }
            case 8, 9 -> moveHouse(Clocked.TENANTS.get(random.nextInt(1, 3)));
            case 10 -> forecast("columns", "", tomorrow, dayAfter, Map.of("pv_kw", any -> 40));
            case 11 -> forecast("forecast", "", tomorrow, dayAfter, Clocked.loads(""));
            case 12 ->
                forecast("reopening", "?reopen=true", Clocked.startOf(market.today()), tomorrow, Clocked.loads(""));
            case 13 ->
                forecast(
                        "impossible forecast",
                        "",
                        tomorrow,
                        dayAfter,
                        Map.of("electricity_kw", any -> 500, "cooling_kw", any -> 900));
            default -> {}
        }
    }

    private void report(String what, String query, Runnable inTheModel) throws Exception {
        market.send(SITE, "/days/today/plan?" + query, "");
        inTheModel.run();
        note(what);
    }

    private void forecast(
            String what, String query, Instant from, Instant until, Map<String, ToDoubleFunction<Instant>> columns)
            throws Exception {
        market.send(SITE, "/forecasts" + query, Clocked.table(from, until, columns));
        note(what);
    }

    private void moveHouse(String tenant) throws Exception {
        if (tenants.remove(tenant)) {
            note("leaver");
        } else {
            tenants.add(tenant);
            Instant midnight = Clocked.startOf(market.today());
            readUntil.merge(tenant, midnight, (before, fresh) -> Collections.max(List.of(before, fresh)));
            model.metered(market.today(), tenants);
            note("newcomer");
        }
        writeSite();
    }

    private void writeSite() throws Exception {
        String yaml = Clocked.site(SITE, tenants).replace("gas_price: 0.06", "gas_price: " + gasPrice);
        market.serve(SITE, twoParts ? yaml : yaml.replace("scheme: two_part, ", ""));
    }

    private void closeLastMonth() throws Exception {
        YearMonth month = YearMonth.from(market.today()).minusMonths(1);
        if (market.today().getDayOfMonth() > 5 && model.isOpen(month)) {
            market.send(SITE, "/months/" + month + "/close", "");
            model.closed(month);
            note("closed month");
        }
    }

    private static LocalDateTime local(Instant moment) {
        return LocalDateTime.ofInstant(moment, Clocked.ZONE);
    }

    /** Of an hour that the clocks show twice, a local time means the first. */
    private static Instant parsed(Instant moment) {
        return local(moment).atZone(Clocked.ZONE).toInstant();
    }

    private boolean note(String what) {
        happened.merge(what, 1, Integer::sum);
        return true;
    }
}
