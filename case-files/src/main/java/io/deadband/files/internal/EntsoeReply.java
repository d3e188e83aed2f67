package io.deadband.files.internal;

import io.deadband.files.InputException;
import io.deadband.files.text.Words;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.DayColumns;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Site;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads a reply of ENTSO-E's Transparency Platform to a question for day-ahead prices. */
public final class EntsoeReply {
    private static final ZoneId EXCHANGE = ZoneId.of("Europe/Brussels");
    private static final String NO_DATA = "999";
    private static final String NOT_YET = "ENTSO-E has not published them yet";

    /** A point that equals the one before it is left out. */
    private static final String BY_CHANGES = "A03";

    private final Slots day;
    private final double[] byMinute;

    /** How long the point that each minute has its price from lasts. The finest wins. */
    private final long[] resolutions;

    private EntsoeReply(Slots day) {
        this.day = day;
        this.byMinute = new double[day.count() * day.minutes()];
        this.resolutions = new long[byMinute.length];
        Arrays.fill(byMinute, Double.NaN);
        Arrays.fill(resolutions, Long.MAX_VALUE);
    }

    /** A day's prices in quarter hours, per kWh. Throws an {@link InputException} that says why there are none. */
    public static DayColumns read(byte[] xml, Site site, LocalDate date) {
        var reply = new EntsoeReply(Slots.of(date, site.timezone(), 15));
        try {
            Element root = parse(xml);
            if (root.getTagName().endsWith("Acknowledgement_MarketDocument")) {
                throw new InputException(text(root, "code").equals(NO_DATA) ? NOT_YET : "ENTSO-E refuses the question");
            }
            if (!root.getTagName().endsWith("Publication_MarketDocument")) {
                throw new IllegalArgumentException("it is no market document");
            }
            all(root, "TimeSeries").forEach(series -> reply.take(series, site.currency()));
        } catch (IOException
                | SAXException
                | ParserConfigurationException
                | DateTimeException
                | IllegalArgumentException
                | ArithmeticException e) {
            throw new InputException("ENTSO-E's reply cannot be read");
        }
        return DayColumns.none(reply.day).with(Column.GRID_PRICE, reply.prices());
    }

    private static Element parse(byte[] xml) throws ParserConfigurationException, IOException, SAXException {
        var factory = DocumentBuilderFactory.newDefaultInstance();
        factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        DocumentBuilder builder = factory.newDocumentBuilder();
        builder.setErrorHandler(new DefaultHandler());
        return builder.parse(new ByteArrayInputStream(xml)).getDocumentElement();
    }

    /** Of a zone's two auctions, the first is the coupled day-ahead market. */
    private void take(Element series, String currency) {
        if (!Set.of("", "1").contains(text(series, "classificationSequence_AttributeInstanceComponent.position"))
                || !Set.of("", "A01").contains(text(series, "contract_MarketAgreement.type"))) {
            return;
        }
        String unit = text(series, "currency_Unit.name") + "/" + text(series, "price_Measure_Unit.name");
        if (!unit.equalsIgnoreCase(currency + "/MWH")) {
            throw new InputException(
                    "ENTSO-E's prices are in " + Words.shown(unit) + ", and the site's currency is " + currency);
        }
        all(series, "Period")
                .forEach(period -> take(period, Set.of("", BY_CHANGES).contains(text(series, "curveType"))));
    }

    private void take(Element period, boolean byChanges) {
        long start = minuteOf(text(period, "start"));
        long end = minuteOf(text(period, "end"));
        long resolution = Duration.parse(text(period, "resolution")).toMinutes();
        NavigableMap<Long, Double> points = new TreeMap<>();
        all(period, "Point")
                .forEach(point -> points.put(
                        Long.valueOf(text(point, "position")),
                        new BigDecimal(text(point, "price.amount"))
                                .movePointLeft(3)
                                .doubleValue()));
        for (int minute = (int) Math.min(byMinute.length, Math.max(0, start));
                minute < Math.min(byMinute.length, end);
                minute++) {
            long position = (minute - start) / resolution + 1;
            Map.Entry<Long, Double> point = points.floorEntry(position);
            if (point != null && (byChanges || point.getKey() == position) && resolution < resolutions[minute]) {
                byMinute[minute] = point.getValue();
                resolutions[minute] = resolution;
            }
        }
    }

    /** West of the exchange a day's last hour is auctioned a day later, so it takes the price before it. */
    private Series prices() {
        int auctioned = day.at(day.date().plusDays(1).atStartOfDay(EXCHANGE).toInstant());
        return Series.tabulate(day.count(), slot -> {
            int known =
                    Double.isNaN(byMinute[slot * day.minutes()]) && slot >= auctioned && auctioned >= day.count() - 4
                            ? auctioned - 1
                            : slot;
            double price = byMinute[known * day.minutes()];
            if (!Double.isFinite(price)) {
                throw new InputException(NOT_YET);
            }
            return price;
        });
    }

    private long minuteOf(String time) {
        return Duration.between(day.start(0), OffsetDateTime.parse(time).toInstant())
                .toMinutes();
    }

    private static List<Element> all(Element parent, String name) {
        NodeList found = parent.getElementsByTagName(name);
        return IntStream.range(0, found.getLength())
                .mapToObj(index -> (Element) found.item(index))
                .toList();
    }

    private static String text(Element parent, String name) {
        return all(parent, name).stream()
                .findFirst()
                .map(element -> element.getTextContent().strip())
                .orElse("");
    }
}
