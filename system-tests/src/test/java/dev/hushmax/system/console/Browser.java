package dev.hushmax.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Profile;
import dev.hushmax.system.support.SharedCluster;
import dev.hushmax.testing.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/**
 * A user who finds things by their words. A test fails if a script throws, or if the page tries
 * anything that its security policy forbids.
 */
public final class Browser implements BeforeEachCallback, AfterEachCallback {
  private static final Path PICTURES = Checkout.root().resolve("system-tests/target/screenshots");
  private static final int DESKTOP = 1200;
  private static final int PHONE = 375;

  private final Supplier<URI> console;
  private ChromeDriver driver;

  /** For the shared cluster. */
  Browser() {
    this(() -> SharedCluster.get().directory().plainUrl());
  }

  public Browser(Supplier<URI> console) {
    this.console = console;
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    driver = Chromium.get();
    resize(DESKTOP, 800);
    load("/console/icon.svg");
    script("sessionStorage.clear()");
    driver.manage().logs().get("browser");
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (driver == null) {
      return;
    }
    if (context.getExecutionException().isPresent()) {
      save("failed-" + context.getRequiredTestMethod().getName());
    }
    List<String> errors =
        driver.manage().logs().get("browser").getAll().stream().map(LogEntry::getMessage).toList();
    // A page left open would go on asking the cluster.
    driver.get("about:blank");
    assertThat(errors).allMatch(error -> error.matches(".*/(api/v1|oidc)/.* status of 4\\d\\d.*"));
  }

  static ConditionFactory soon() {
    return Awaitility.await()
        .atMost(Duration.ofSeconds(Long.getLong("hushmax.browser.patience", 120)))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(100))
        .pollInSameThread()
        .ignoreExceptionsInstanceOf(WebDriverException.class);
  }

  void load(String path) {
    driver.get(console.get() + path);
  }

  /** Opens a page as someone who has signed in. */
  public void signIn(Profile profile, String page) {
    load("/console/icon.svg");
    driver.executeScript("sessionStorage.setItem('hushmax.token', arguments[0])", profile.token());
    load("/#" + page);
    awaitText("Sign out");
  }

  /** Goes to another page of the console, as by a link. */
  void go(String page) {
    driver.executeScript("location.hash = arguments[0]", page);
  }

  String address() {
    return Objects.requireNonNull(driver.getCurrentUrl());
  }

  /** The id in the address. */
  String id() {
    return address().replaceFirst(".*/", "");
  }

  Object script(String code) {
    return driver.executeScript(code);
  }

  public String text() {
    return (String) script("return document.body.innerText");
  }

  public void awaitText(String... words) {
    soon().untilAsserted(() -> assertThat(text()).contains(words));
  }

  WebElement find(String css) {
    return find(By.cssSelector(css));
  }

  private WebElement find(By where) {
    return soon().until(() -> driver.findElement(where), Objects::nonNull);
  }

  public List<String> texts(String css) {
    return driver.findElements(By.cssSelector(css)).stream().map(WebElement::getText).toList();
  }

  /** Presses the button or link with these words. */
  public void press(String words) {
    By where =
        By.xpath(
            "//*[self::a or self::button][not(ancestor::*[@hidden])][normalize-space()='"
                + words
                + "']");
    soon().untilAsserted(() -> driver.findElement(where).click());
  }

  /** Presses a button in the row of a table that has this key. */
  void press(String words, String row) {
    By where = By.xpath("//tr[@data-key='" + row + "']//button[.='" + words + "']");
    soon().untilAsserted(() -> driver.findElement(where).click());
  }

  /** Ticks or unticks the first box with this label. */
  void tick(String label) {
    find(By.xpath("//label[normalize-space()='" + label + "']/input")).click();
  }

  void select(String label, String option) {
    field(label).findElement(By.xpath("option[.='" + option + "']")).click();
  }

  /** Sets a date, which is typed differently in each locale. */
  void set(String label, String value) {
    driver.executeScript("arguments[0].value = arguments[1]", field(label), value);
  }

  WebElement field(String label) {
    return find(By.xpath("//*[@id=//label[.='" + label + "']/@for]"));
  }

  /** Replaces what the field holds. */
  public void type(String label, String text) {
    field(label).sendKeys(Keys.chord(Keys.CONTROL, "a"), text);
  }

  /** Chooses an item list, and confirms that it is public. */
  public void sendList(Path file) {
    choose("Item list", file);
    awaitText(file.getFileName() + " has not left this computer");
    press("It is a public list: send it");
  }

  /** Answers the new study's question about persons who are in several submissions. */
  public void sayOverlap(String answer) {
    select("Can one person be in several submissions?", answer);
  }

  /** From now on, the script {@code sent} has the address of each request that has a body. */
  void spy() {
    script(
        """
        const real = fetch;
        window.sent = [];
        window.fetch = (url, options) => {
          if (options?.body) sent.push(url);
          return real(url, options);
        };
        """);
  }

  void choose(String label, Path file) {
    field(label).sendKeys(file.toString());
  }

  void keys(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  String focus() {
    return driver.switchTo().activeElement().getAccessibleName();
  }

  void tabTo(String name) {
    for (int presses = 0; presses < 40 && !focus().equals(name); presses++) {
      keys(Keys.TAB);
    }
    assertThat(focus()).isEqualTo(name);
  }

  /** Presses a button, and waits for the file that it saves in {@code folder}. */
  Path download(String button, Path folder, String name) {
    driver.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString()));
    press(button);
    Path file = folder.resolve(name);
    soon().until(() -> file.toFile().length() > 0);
    return file;
  }

  /** Checks that the page fits a phone and a desktop, and leaves a picture of each. */
  public void look(String name) {
    for (int width : new int[] {PHONE, DESKTOP}) {
      resize(width, 700);
      assertThat(script("return document.documentElement.scrollWidth"))
          .as(name)
          .isEqualTo((long) width);
      resize(width, ((Number) script("return document.documentElement.scrollHeight")).intValue());
      save(width == PHONE ? name + "-phone" : name);
    }
    resize(DESKTOP, 800);
  }

  private void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  private void save(String name) {
    try {
      Files.write(
          Files.createDirectories(PICTURES).resolve(name + ".png"),
          driver.getScreenshotAs(OutputType.BYTES));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
