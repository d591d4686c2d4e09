package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** Uses the report as a reader would, in Chromium. */
class ReportInBrowserTest {
    private static final Path CAPTURES = Trausim.ROOT.resolve("captures");
    private static ChromeDriver browser;

    @TempDir
    static Path folder;

    /**
     * The browser is looked for before each test, as a test that {@code @BeforeAll} calls off is not shown as skipped.
     */
    @BeforeEach
    void requireBrowser() {
        if (browser == null) {
            startBrowser();
        }
    }

    private static void startBrowser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Outside.executable("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--window-size=1280,1000");
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(
                                Outside.executable("chromedriver").toFile())
                        .build(),
                options);
        browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @AfterEach
    void theConsoleIsEmpty() {
        if (browser != null) {
            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
        }
    }

    private static void open(Object... command) throws IOException {
        Path page = Files.createTempFile(folder, "report", ".html");
        Trausim.run(
                Stream.concat(Stream.of(command), Stream.of("--report", page)).toArray());
        browser.get(page.toUri().toString());
    }

    private static WebElement one(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static List<String> texts(String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    private static List<String> callNumbers() {
        return texts("#call-table tbody td:nth-child(2)");
    }

    @Test
    void theCallsStandWorstFirstAndFilterAndSort() throws IOException {
        open("analyze", CAPTURES.resolve("abis-line.pcap.gz"));
        assertThat(callNumbers()).containsExactly("2", "1", "3");
        one("#call-table th:nth-child(2) button").sendKeys(Keys.ENTER, Keys.ENTER);
        assertThat(callNumbers()).containsExactly("3", "2", "1");
        one("#filter").sendKeys("fr");
        assertThat(callNumbers()).containsExactly("3");
        one(".map a[data-channel='2.1']").click();
        assertThat(callNumbers()).containsExactly("1");
        assertThat(one("#call h3").getText()).startsWith("Call 1 on 2.1: efr");
        assertThat(texts(".map .has-error")).containsExactly("amr");
    }

    @Test
    void theTimelineZoomsAndPansAndTellsWhatIsUnderTheCursor() throws IOException {
        open("analyze", CAPTURES.resolve("abis-line.pcap.gz"));
        assertThat(texts(".timeline .time")).containsExactly("1 s", "2 s", "3 s", "4 s", "5 s");
        one(".timeline").sendKeys("++++", Keys.ARROW_LEFT);
        assertThat(texts(".timeline .time")).contains("4.00 s").doesNotContain("3.00 s");
        assertThat(one(".readout").getText())
                .contains("4.020 s", "downlink: damaged", "uplink: pause, mode 12.2", "RXQUAL 0");
        new Actions(browser).dragAndDropBy(one(".timeline"), 300, 0).perform();
        assertThat(texts(".timeline .time")).contains("3.80 s");
        assertThat(one(".ladder").getDomProperty("textContent"))
                .containsSubsequence(
                        "CHANNEL ACTIVATION",
                        "BTS orders a delay of 7.375 ms",
                        "TRAU announces a delay of 7.375 ms",
                        "BTS asks for mode 12.2",
                        "CONNECTION FAILURE");
    }

    @Test
    void aFindingOpensToItsRuleItsWrongBitAndACommandThatShowsIt() throws IOException {
        open("analyze", CAPTURES.resolve("faults.pcap.gz"));
        one("#finding-1 summary").sendKeys(Keys.ENTER);
        assertThat(one("#finding-1 .frame .wrong").getDomAttribute("title")).startsWith("bit 1: sync");
        assertThat(texts("#finding-1 .frame tr:first-of-type .bits span"))
                .containsExactly("0100000000000000".split(""));
        assertThat(one("#finding-1").getText()).contains("Three frames in a row", "TS 48.060 6.8", "Likely causes");
        assertThat(Trausim.run(one("#finding-1 code").getText().replaceFirst("trausim", ""))
                        .exits(0)
                        .out())
                .contains("0100000000000000");
        one("#finding-1 a").click();
        assertThat(one(".readout").getText()).contains("5.059 s", "sync-loss");
        one("#finding-2 summary").click();
        assertThat(one("#finding-2 .subject").getText().replace("\n", "")).isEqualTo("101101C6-C11 tac");
    }

    @Test
    void aWrongBitInTheTypeCodeIsTheOnlyOneMarked() throws IOException {
        Path file = folder.resolve("type.bin");
        Trausim.run("loopback --duration 3s --record-uplink", file).exits(0);
        byte[] octets = Files.readAllBytes(file);
        octets[2 * 8000 + 9] ^= (byte) 0x80;
        open("analyze --direction ul", Files.write(file, octets));
        one("#finding-0 summary").click();
        assertThat(browser.findElements(By.cssSelector("#finding-0 .wrong")))
                .singleElement()
                .matches(bit -> bit.getDomAttribute("title").startsWith("bit 18: C2"));
        assertThat(one("#finding-0 [aria-pressed=true]").getText())
                .contains("1.0 uplink idle", "[type code of the downlink]");
    }

    @Test
    void theVerdictTheFindingsAndAllCallsShowWithoutTheScript() throws IOException {
        browser.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", true));
        try {
            open("loopback --channels 1,2,3,4 --duration 1s --fault wrong-crc");
            assertThat(one(".verdict").getText()).startsWith("FAIL");
            assertThat(one("#finding-0").getText()).contains("crc");
            assertThat(callNumbers()).hasSize(16).doesNotContain("");
        } finally {
            browser.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", false));
        }
    }

    @Test
    void audioIsThereOnlyOnRequestAndPlays() throws IOException {
        Trausim.run("convert", CAPTURES.resolve("speech.wav"), folder.resolve("probe.amr"));
        Outside.require(Files.exists(folder.resolve("probe.amr")), "the AMR codec library");
        open("loopback --duration 2s");
        assertThat(browser.executeScript("return document.querySelectorAll('audio').length"))
                .isEqualTo(0L);
        open("loopback --duration 2s --report-audio");
        Object seconds = browser.executeAsyncScript(
                "const audio = document.querySelector('audio'); audio.onloadedmetadata = () =>"
                        + " arguments[0](audio.duration); audio.load()");
        assertThat(((Number) seconds).doubleValue()).isBetween(1.9, 2.1);
    }

    @Test
    void usersTextStaysText() throws IOException {
        String hostile = "</script><img src=x onerror=alert(1)><!--";
        Path scenario = Files.writeString(folder.resolve("s.yaml"), "description: '" + hostile + "'\nduration: 1s");
        open("loopback", scenario);
        assertThat(one("h1").getText()).endsWith(hostile);
        assertThat(one(".timeline").isDisplayed()).isTrue();
        assertThat(browser.executeScript("return document.images.length")).isEqualTo(0L);
    }
}
