package io.deadband.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.delivery.DayBook;
import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.delivery.Statement;
import io.deadband.delivery.Terms;
import io.deadband.embedded.Installation;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.MeterEvent;
import io.deadband.files.CaseFolder;
import io.deadband.files.MeterFile;
import io.deadband.files.SiteFile;
import io.deadband.files.Upload;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Tariff;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.site.Aggregator;
import io.deadband.site.Billing;
import io.deadband.site.Site;
import io.deadband.site.SiteBuilder;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** However a day's readings are cut, ordered, repeated, corrected and sent, their statement is the plain sum. */
class CutReadingsTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final List<String> DAYS = List.of("2026-04-14", "2026-03-29", "2026-10-25");
    private static final List<String> IDS = List.of("north", "south");
    private static final double EXPORT_PRICE = 0.07;

    private static final Site SITE = SiteBuilder.builder(
                    SiteFile.read(new CaseFolder(Installation.current().shippedCase()).siteFile()))
            .timezone(BERLIN)
            .billing(new Billing(Billing.Scheme.ONE_PART, null, EXPORT_PRICE))
            .aggregators(IDS.stream()
                    .map(id -> new Aggregator(id, 0.5, Map.of(), true))
                    .toList())
            .build();

    /**
     * One meter's true day, with the energy of each of its intervals in Wh.
     *
     * @param ends whether its rows with one time give their ends. If every second row did, nothing could tell them from corrections
     */
    private record Truth(String id, Carrier carrier, MeterRun.Kind kind, int minutes, boolean ends, List<Integer> wh) {

        int values() {
            return wh.size() + (kind == MeterRun.Kind.REGISTER_KWH ? 1 : 0);
        }

        BigDecimal value(int index) {
            return BigDecimal.valueOf(
                    switch (kind) {
                        case KW -> wh.get(index) * 60L / minutes;
                        case KWH -> wh.get(index);
                        case REGISTER_KWH ->
                            483_270_000L
                                    + wh.stream()
                                            .limit(index)
                                            .mapToLong(each -> each)
                                            .sum();
                    },
                    3);
        }
    }

    /** Some of a meter's values by their place, which need not be the true ones. */
    private record Piece(Truth meter, NavigableMap<Integer, BigDecimal> values) {}

    private Random random;
    private Slots slots;

    private static BigDecimal plainSum(List<Truth> meters, String id, Tariff tariff, Slots slots) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Truth meter : meters.stream().filter(each -> each.id().equals(id)).toList()) {
            for (int i = 0; i < meter.wh().size(); i++) {
                double price = tariff.prices().get(meter.carrier()).get(i * meter.minutes() / slots.minutes());
                sum = sum.add(BigDecimal.valueOf(meter.wh().get(i), 3)
                        .multiply(BigDecimal.valueOf(meter.wh().get(i) < 0 ? EXPORT_PRICE : price)));
            }
        }
        return sum.setScale(2, RoundingMode.HALF_UP);
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("cuts", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theStatementIsThePlainSum(int seed) {
        random = new Random(seed * 7919L);
        slots = Slots.of(LocalDate.parse(any(DAYS)), BERLIN, any(List.of(15, 30, 60)));
        var tariff = new Tariff(
                ByCarrier.of(carrier -> Series.tabulate(slots.count(), slot -> random.nextInt(5, 90) / 100.0)),
                ByCarrier.of(carrier -> Series.zeros(slots.count())));
        List<Truth> meters = IDS.stream()
                .flatMap(id -> Stream.of(truth(id, Carrier.ELECTRICITY), truth(id, Carrier.HEAT)))
                .toList();
        var book = new DayBook(IDS.stream().map(id -> award(id, tariff)).toList(), Terms.of(SITE));

        List<Piece> pieces = new ArrayList<>(meters.stream()
                .flatMap(meter -> cut(meter, everyIndex(meter)).stream())
                .toList());
        IntStream.range(0, random.nextInt(6)).forEach(repeat -> pieces.add(any(pieces)));
        Collections.shuffle(pieces, random);
        for (Truth meter : meters) {
            List<Integer> wrong = everyIndex(meter).stream()
                    .filter(index -> random.nextInt(meter.values()) < 3)
                    .toList();
            for (int index : wrong) {
                BigDecimal value = any(List.of(
                        BigDecimal.ZERO,
                        new BigDecimal("16777.215"),
                        meter.value(index).add(BigDecimal.ONE)));
                pieces.add(random.nextInt(pieces.size() + 1), new Piece(meter, new TreeMap<>(Map.of(index, value))));
            }
            pieces.addAll(cut(meter, wrong));
        }
        for (Piece piece : pieces) {
            Entry.Metered.of(SITE.id(), slots.date(), sent(piece).getOrDefault(slots.date(), List.of()))
                    .forEach(lot -> ((Entry.Metered) Json.read(Json.write(lot), Entry.class))
                            .readings()
                            .forEach(book::add));
            if (random.nextInt(10) == 0) {
                // What was worked out on the way must leave no trace.
                book.statement();
            }
        }

        Statement statement = book.statement();
        assertThat(statement.missing()).isEmpty();
        IDS.forEach(id ->
                assertThat(statement.charges().get(id).amount()).as(id).isEqualTo(plainSum(meters, id, tariff, slots)));
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Truth truth(String id, Carrier carrier) {
        MeterRun.Kind kind = any(List.of(MeterRun.Kind.values()));
        int minutes = any(Stream.of(5, 15, 15, 30, 60)
                .filter(each -> each <= slots.minutes())
                .toList());
        boolean exports = carrier == Carrier.ELECTRICITY && kind != MeterRun.Kind.REGISTER_KWH;
        List<Integer> wh = IntStream.range(0, slots.count() * slots.minutes() / minutes)
                .map(i -> minutes * random.nextInt(1000, 2400) * (exports && random.nextInt(20) == 0 ? -1 : 1))
                .boxed()
                .toList();
        return new Truth(id, carrier, kind, minutes, kind != MeterRun.Kind.REGISTER_KWH && random.nextBoolean(), wh);
    }

    private Answer award(String id, Tariff tariff) {
        Series kw = Series.constant(slots.count(), 100);
        return new Answer(
                new Offer(
                        id,
                        1,
                        slots,
                        tariff,
                        new ByCarrier<>(kw, kw, Series.zeros(slots.count())),
                        Map.of(),
                        SITE.substitution(),
                        Map.of(),
                        true),
                Response.NONE);
    }

    private static List<Integer> everyIndex(Truth meter) {
        return IntStream.range(0, meter.values()).boxed().toList();
    }

    /** Whole, in stretches, scattered, or dealt out in turn as cards are. */
    private List<Piece> cut(Truth meter, List<Integer> indices) {
        int parts = any(List.of(1, 2, 4, 7, 30));
        IntUnaryOperator partOf = any(List.<IntUnaryOperator>of(
                index -> index * parts / meter.values(), index -> random.nextInt(parts), index -> index % parts));
        Map<Integer, Piece> pieces = new TreeMap<>();
        indices.forEach(
                index -> pieces.computeIfAbsent(partOf.applyAsInt(index), part -> new Piece(meter, new TreeMap<>()))
                        .values()
                        .put(index, meter.value(index)));
        return List.copyOf(pieces.values());
    }

    private SortedMap<LocalDate, List<Readings>> sent(Piece piece) {
        Truth meter = piece.meter();
        String unit = meter.kind() == MeterRun.Kind.REGISTER_KWH
                ? "kwh (cumulative)"
                : meter.kind().toString();
        String column = meter.id() + "." + meter.carrier() + "_" + unit;
        String time = meter.ends() ? "time (ending)," : "time,";
        IntFunction<String> stamp = index -> at(meter, meter.ends() ? index + 1 : index);
        return switch (random.nextInt(meter.kind() == MeterRun.Kind.REGISTER_KWH ? 3 : 4)) {
            case 0 -> message(piece);
            case 1 -> file(piece, time + column, stamp);
            case 2 ->
                file(
                        piece,
                        time + "aggregator," + meter.carrier() + "_" + unit,
                        index -> stamp.apply(index) + "," + meter.id());
            default -> file(piece, "start,end," + column, index -> at(meter, index) + "," + at(meter, index + 1));
        };
    }

    private String at(Truth meter, int index) {
        return slots.starts()
                .get(0)
                .plusMinutes((long) meter.minutes() * index)
                .atZoneSameInstant(BERLIN)
                .toOffsetDateTime()
                .toString();
    }

    private SortedMap<LocalDate, List<Readings>> file(Piece piece, String header, IntFunction<String> cells) {
        List<String> rows = new ArrayList<>();
        piece.values().forEach((index, value) -> rows.add(cells.apply(index) + "," + value.toPlainString()));
        if (random.nextBoolean()) {
            Collections.shuffle(rows, random);
        }
        return MeterFile.read(
                new Upload("meters.csv", (header + "\n" + String.join("\n", rows)).getBytes(UTF_8)),
                SITE,
                notice -> {});
    }

    private SortedMap<LocalDate, List<Readings>> message(Piece piece) {
        Truth meter = piece.meter();
        String json = """
                {"schema_version": 1, "site": "%s", "aggregator": "%s", "carrier": "%s", "start": "%s", "minutes": %d, "%s": %s}""".formatted(
                SITE.id(),
                meter.id(),
                meter.carrier(),
                at(meter, piece.values().firstKey()),
                meter.minutes(),
                meter.kind(),
                IntStream.rangeClosed(piece.values().firstKey(), piece.values().lastKey())
                        .mapToObj(piece.values()::get)
                        .toList());
        return Readings.byDay(
                MeterEvent.read(json.getBytes(UTF_8)).readings(id -> Optional.of(SITE), (site, id) -> true), BERLIN);
    }
}
