package io.sdkfactory.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.openqa.selenium.By;
import org.openqa.selenium.Cookie;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium, from the host's packages, with the verbs that a person would use. */
public final class Browser implements AutoCloseable {
  private final ChromeDriver driver;
  private final URI root;

  public Browser(URI root, Path downloads, boolean withScripts) {
    this.root = root;
    ChromeOptions options =
        new ChromeOptions()
            .setBinary("/usr/bin/chromium")
            // Its own sandbox cannot start as root, which is what a CI container often is.
            .addArguments("--headless", "--no-sandbox", "--window-size=1280,2000")
            .addArguments(
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1");
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    options.setExperimentalOption(
        "prefs",
        Map.of("profile.managed_default_content_settings.javascript", withScripts ? 1 : 2));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Path.of("/usr/bin/chromedriver").toFile())
                .build(),
            options);
    // Otherwise it holds a shell script back until a person confirms.
    driver.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", downloads.toString()));
  }

  public Browser open(String path) {
    driver.get(root.resolve(path).toString());
    return this;
  }

  public Browser reload() {
    driver.navigate().refresh();
    return this;
  }

  public Browser signIn(String token) {
    return open("/sign-in").type("token", token).press("Sign in");
  }

  public Browser type(String field, String text) {
    WebElement input =
        driver.findElement(By.cssSelector("main :is(input, textarea)[name='" + field + "']"));
    input.clear();
    input.sendKeys(text);
    return this;
  }

  public Browser choose(String field, String label) {
    driver
        .findElement(By.xpath("//select[@name='%s']/option[.='%s']".formatted(field, label)))
        .click();
    return this;
  }

  /** Clicks a link or a button of the page's content, and waits for the page that it leads to. */
  public Browser press(String label) {
    WebElement page = find("html");
    click(label);
    await().until(() -> !find("html").equals(page));
    return this;
  }

  public Browser click(String label) {
    driver
        .findElement(
            By.xpath(
                "//main//*[self::a or self::button or self::summary or self::label][starts-with(normalize-space(), '%s')]"
                    .formatted(label)))
        .click();
    return this;
  }

  public WebElement find(String selector) {
    return await()
        .pollDelay(Duration.ZERO)
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .until(() -> driver.findElement(By.cssSelector(selector)), Objects::nonNull);
  }

  public List<String> texts(String selector) {
    return driver.findElements(By.cssSelector(selector)).stream().map(WebElement::getText).toList();
  }

  public String text() {
    return find("main").getText();
  }

  public void awaitText(String... wanted) {
    await()
        .atMost(Duration.ofSeconds(30))
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .untilAsserted(() -> assertThat(text()).contains(wanted));
  }

  public String address() {
    return driver.getCurrentUrl().substring(root.resolve("/").toString().length() - 1);
  }

  public Cookie cookie(String name) {
    return driver.manage().getCookieNamed(name);
  }

  /** What the content security policy blocked, and what scripts threw, since the last call. */
  public List<String> complaints() {
    return driver.manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .filter(
            message -> message.contains("Content Security Policy") || message.contains("Uncaught"))
        .toList();
  }

  /** The commands of some copyable blocks, as their Copy buttons would give them. */
  public String commandsIn(String selector) {
    return driver.findElements(By.cssSelector(selector + " .copyable code")).stream()
        .map(code -> code.getDomProperty("textContent") + "\n")
        .collect(Collectors.joining());
  }

  public Browser resize(int width, String colours) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 2000, "deviceScaleFactor", 1, "mobile", false));
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colours))));
    return this;
  }

  /** What axe-core finds wrong with the page, and what lies off the side of the screen. */
  public List<?> obstacles() throws IOException {
    for (String script : List.of("/axe.min.js", "/obstacles.js")) {
      driver.executeScript(IOUtils.resourceToString(script, UTF_8));
    }
    return (List<?>) driver.executeAsyncScript("findObstacles().then(arguments[0])");
  }

  /** Presses Tab until a link or a button has the focus, and then Enter. */
  public Browser pressByKeyboard(String label) {
    for (int tabs = 0; !driver.switchTo().activeElement().getText().equals(label); tabs++) {
      assertThat(tabs).as("tabs on the way to " + label).isLessThan(100);
      new Actions(driver).sendKeys(Keys.TAB).perform();
    }
    WebElement page = find("html");
    new Actions(driver).sendKeys(Keys.ENTER).perform();
    await().until(() -> !find("html").equals(page));
    return this;
  }

  public void forgetCookies() {
    driver.manage().deleteAllCookies();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
