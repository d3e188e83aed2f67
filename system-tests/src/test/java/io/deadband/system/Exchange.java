package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

/** A stand-in for ENTSO-E's API on loopback. Its replies are shaped as the real ones, and its prices are made up. */
final class Exchange implements AutoCloseable {
    static final String TOKEN = "a-secret-token";

    final List<String> questions = new CopyOnWriteArrayList<>();
    volatile boolean published;
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    Exchange() throws IOException {
        server.createContext("/api", call -> {
            String query = call.getRequestURI().getQuery();
            questions.add(query);
            byte[] reply = (published
                            ? prices(query)
                            : "<Acknowledgement_MarketDocument><Reason><code>999</code></Reason></Acknowledgement_MarketDocument>")
                    .getBytes(UTF_8);
            call.sendResponseHeaders(query.contains("securityToken=" + TOKEN) ? 200 : 401, reply.length);
            call.getResponseBody().write(reply);
            call.close();
        });
        server.start();
    }

    Map<String, String> settings() {
        return Map.of(
                "DEADBAND_ENTSOE_URL",
                "http://127.0.0.1:" + server.getAddress().getPort() + "/api",
                "DEADBAND_ENTSOE_TOKEN",
                TOKEN);
    }

    /** 80 a MWh until noon, and 240 from then on. */
    private static String prices(String query) {
        UnaryOperator<String> time =
                name -> query.replaceFirst(".*" + name + "=(....)(..)(..)(..)(..).*", "$1-$2-$3T$4:$5Z");
        return """
                <Publication_MarketDocument xmlns="urn:iec62325.351:tc57wg16:451-3:publicationdocument:7:3"><TimeSeries>
                  <currency_Unit.name>EUR</currency_Unit.name><price_Measure_Unit.name>MWH</price_Measure_Unit.name><curveType>A03</curveType>
                  <Period><timeInterval><start>%s</start><end>%s</end></timeInterval><resolution>PT15M</resolution>
                    <Point><position>1</position><price.amount>80</price.amount></Point>
                    <Point><position>49</position><price.amount>240</price.amount></Point>
                  </Period>
                </TimeSeries></Publication_MarketDocument>""".formatted(time.apply("periodStart"), time.apply("periodEnd"));
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
