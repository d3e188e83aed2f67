package io.deadband.system;

import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, logged in to the dashboard, and unable to reach any other host. */
final class Browser implements AutoCloseable {
    private static final Path TOOLS = Cli.HOME.resolve(".tools");

    final ChromeDriver driver;
    private final String url;
    private final Path downloads;

    Browser(Path folder, String url, String token) throws IOException {
        this(folder, url);
        logIn(token, "");
    }

    /** One that has not logged in yet. */
    Browser(Path folder, String url) throws IOException {
        this.url = url;
        downloads = Files.createDirectory(folder.resolve("downloads"));
        var options = new ChromeOptions()
                .addArguments(
                        "--headless=new",
                        "--no-sandbox",
                        "--disable-dev-shm-usage",
                        "--disable-gpu",
                        "--window-size=1360,1600",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
                .setExperimentalOption(
                        "prefs",
                        Map.of(
                                "download.default_directory",
                                downloads.toString(),
                                "profile.default_content_setting_values.automatic_downloads",
                                1));
        options.setAcceptInsecureCerts(url.startsWith("https://127.0.0.1:"));
        var service = new ChromeDriverService.Builder().usingDriverExecutable(chromedriver());
        Path fetched = TOOLS.resolve("chromedriver/usr/lib/chromium/chromium");
        if (Files.exists(fetched)) {
            options.setBinary(fetched.toFile());
            service.withEnvironment(
                    Map.of("FONTCONFIG_FILE", TOOLS.resolve("fonts.conf").toString()));
        }
        driver = new ChromeDriver(service.build(), options);
    }

    private static File chromedriver() {
        return Arrays.stream(
                        (TOOLS.resolve("bin") + File.pathSeparator + System.getenv("PATH")).split(File.pathSeparator))
                .map(directory -> new File(directory, "chromedriver"))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("there is no chromedriver; ./deadband test installs it"));
    }

    void logIn(String token, String page) {
        driver.get(url.replace("//", "//analyst:" + token + "@") + page);
        settle();
    }

    void open(String query) {
        driver.get(url + "/?" + query);
        settle();
    }

    void click(String selector) {
        find(selector).click();
        settle();
    }

    /** Waits until nothing is loading and every chart is drawn. */
    void settle() {
        await().atMost(Past.PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(30))
                .until(() -> count("[aria-busy=true], .chart:not(:has(canvas))") == 0);
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    String text(String selector) {
        return (String) driver.executeScript("return document.querySelector(arguments[0]).innerText", selector);
    }

    /** Part of what a card's chart shows: an expression on its ECharts option {@code o} that yields an array. */
    List<String> chart(String card, String expression) {
        List<?> values = (List<?>) driver.executeScript(
                "const o = echarts.getInstanceByDom(document.querySelector(arguments[0])).getOption(); return "
                        + expression,
                "#" + card + " .chart");
        return values.stream().map(String::valueOf).toList();
    }

    /** Presses a card's CSV button, or the button of a class, and reads the file. */
    List<String> download(String card, String file) throws IOException {
        click(card.startsWith(".") ? card : "#" + card + " > header button");
        Path saved = downloads.resolve(file);
        await().atMost(Past.PATIENCE).until(() -> saved.toFile().length() > 0);
        return Files.readAllLines(saved);
    }

    /** The console's errors since the last call. Breaches of the content security policy are among them. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
