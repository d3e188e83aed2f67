package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.embedded.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Cookie;

/** The components route and login, in Chromium and against a real Keycloak. {@code ./deadband test --login} runs it. */
class Login {
    @TempDir
    static Path folder;

    private static LocalCluster cluster;
    private static TlsProxy proxy;
    private static Keycloak keycloak;
    private static List<Pod> pods;

    @BeforeAll
    static void deploy() throws Exception {
        Manifests manifests =
                Manifests.render(Manifests.withComponents(Manifests.copyOfProduction(folder), "route", "login"));
        proxy = new TlsProxy(
                LoopbackCertificate.make(folder.resolve("proxy.p12")).server());
        keycloak = new Keycloak(folder, proxy.url());
        cluster = new LocalCluster(folder, manifests);
        cluster.rig.start("keycloak", keycloak);
        Patience.until(keycloak::isReady, ready -> ready);
        cluster.addSecret("deadband-login", Map.of("client-secret", "a-throwaway-secret-of-over-32-characters"));
        cluster.addAddress("https://login.example.org/realms/site", keycloak.realmUrl());
        cluster.addAddress("https://deadband.example.org", proxy.url());
        pods = List.of(new Pod(cluster, Service.PRICING), new Pod(cluster, Service.HISTORY));
        pods.forEach(pod -> pod.server.awaitReady());
        proxy.serve(manifests.first("Ingress"), pods.get(1).service.url());
    }

    @AfterAll
    static void takeDown() throws IOException {
        proxy.close();
        cluster.close();
    }

    private static Browser logIn(Path own, String user, String query) throws IOException {
        var browser = new Browser(own, proxy.url());
        try {
            browser.open(query);
            assertThat(browser.driver.getCurrentUrl())
                    .startsWith(keycloak.realmUrl())
                    .contains("redirect_uri=https");
            browser.find("#username").sendKeys(user);
            browser.find("#password").sendKeys("throwaway");
            browser.find("#kc-login").click();
            Patience.untilAsserted(
                    () -> assertThat(browser.driver.getCurrentUrl()).startsWith(proxy.url()));
            browser.settle();
            return browser;
        } catch (RuntimeException | AssertionError e) {
            browser.close();
            throw e;
        }
    }

    /** The status of a request that the page makes with its login. */
    private static Object status(Browser browser, String method, String path) {
        return browser.driver.executeScript(
                "return fetch(arguments[1], {method: arguments[0], headers: {'X-Requested-With': 'fetch'}}).then(answer => answer.status)",
                method,
                path);
    }

    @Test
    void anAnalystComesBackToThePageAskedForAndMayOnlyRead(@TempDir Path own) throws IOException {
        try (Browser browser = logIn(own, "analyst", "view=operate")) {
            assertThat(browser.driver.getCurrentUrl()).contains("view=operate").doesNotContain("code=");
            assertThat(browser.text("h1")).isEqualTo("Deadband");
            assertThat(status(browser, "GET", "/v1/sites")).isEqualTo(200L);
            assertThat(status(browser, "POST", "/v1/sites/campus/forecasts")).isEqualTo(403L);
            assertThat(status(browser, "GET", "/q/metrics")).isEqualTo(404L);
            assertThat(sessionOf(browser)).isNotEmpty().allMatch(cookie -> cookie.isSecure() && cookie.isHttpOnly());
        }
    }

    @Test
    void aLoginOutlastsItsToken(@TempDir Path own) throws IOException {
        try (Browser browser = logIn(own, "analyst", "")) {
            List<String> first =
                    sessionOf(browser).stream().map(Cookie::getValue).toList();

            Patience.until(
                    () -> {
                        assertThat(status(browser, "GET", "/v1/sites")).isEqualTo(200L);
                        return sessionOf(browser).stream().map(Cookie::getValue).toList();
                    },
                    now -> !now.equals(first));
        }
    }

    private static List<Cookie> sessionOf(Browser browser) {
        return browser.driver.manage().getCookies().stream()
                .filter(cookie -> cookie.getName().startsWith("q_session"))
                .sorted(Comparator.comparing(Cookie::getName))
                .toList();
    }

    @Test
    void anOperatorLooksAtAForecast(@TempDir Path own) throws IOException {
        Path forecast = Files.writeString(
                own.resolve("forecast.csv"), Manifests.forecastOfExampleSite(LocalDate.of(2026, 4, 14)));
        try (Browser browser = logIn(own, "operator", "view=operate&site=campus")) {
            browser.find("#forecast").sendKeys(forecast.toString());
            browser.click("#look");

            assertThat(browser.text("#outcome")).contains("dry run", "Expected profit");
        }
    }

    @Test
    void aUserWithNoRoleIsToldSo(@TempDir Path own) throws IOException {
        try (Browser browser = logIn(own, "visitor", "")) {
            assertThat(browser.text("body")).contains("this needs the analyst role");
        }
    }

    @Test
    void anOperatorsTokenForAnotherApplicationIsRefused() throws Exception {
        String token = Web.json(Web.post(
                        keycloak.realmUrl() + "/protocol/openid-connect/token",
                        null,
                        "application/x-www-form-urlencoded",
                        "grant_type=password&client_id=another&username=operator&password=throwaway".getBytes(UTF_8)))
                .get("access_token")
                .asText();

        for (Pod pod : pods) {
            assertThat(Web.get(pod.service.url() + "/v1/sites", token).statusCode())
                    .isEqualTo(401);
        }
    }
}
