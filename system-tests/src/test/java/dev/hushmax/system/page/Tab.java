package dev.hushmax.system.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.protocol.Digest;
import dev.hushmax.testing.Checkout;
import dev.hushmax.testing.Need;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.remote.RemoteWebDriver;

/** A user in any browser, who finds things by their words. */
record Tab(RemoteWebDriver driver, Path downloads, Runnable leave) implements AutoCloseable {
  private static ConditionFactory soon() {
    return Awaitility.await()
        .atMost(Duration.ofMinutes(3))
        .pollDelay(Duration.ZERO)
        .pollInSameThread()
        .ignoreExceptionsInstanceOf(WebDriverException.class);
  }

  /** From the disk, as a hospital opens it. */
  Tab openPage() {
    driver.get(Need.PAGE.path().resolve("page/target/hushmax-page.html").toUri().toString());
    driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(5));
    return this;
  }

  /** Takes the page as far as asking for the export. */
  Tab agree(Path study, Digest consortium, String account) {
    choose("The study's file", study).awaitText("Read its terms");
    return type("Consortium id", consortium.hex())
        .type("Your account's name", account)
        .press("I accept the terms")
        .awaitText("The id is right");
  }

  String text() {
    return (String) driver.executeScript("return document.body.innerText");
  }

  Tab awaitText(String... words) {
    soon().untilAsserted(() -> assertThat(text()).contains(words));
    return this;
  }

  WebElement field(String label) {
    return soon()
        .until(
            () ->
                driver.findElement(
                    By.xpath("//*[@id=//label[normalize-space()=\"" + label + "\"]/@for]")),
            Objects::nonNull);
  }

  Tab choose(String label, Path file) {
    field(label).sendKeys(file.toString());
    return this;
  }

  Tab type(String label, String text) {
    field(label).clear();
    field(label).sendKeys(text);
    return this;
  }

  Tab select(String label, String option) {
    soon()
        .untilAsserted(
            () -> field(label).findElement(By.xpath("option[.='" + option + "']")).click());
    return this;
  }

  Tab press(String words) {
    soon()
        .untilAsserted(
            () ->
                driver
                    .findElement(
                        By.xpath(
                            "//*[self::button or self::label or self::summary][normalize-space()='"
                                + words
                                + "']"))
                    .click());
    return this;
  }

  /** Presses a button, and waits for the file that it saves. */
  Path download(String button, String prefix) {
    press(button);
    return soon()
        .until(
            () ->
                Stream.of(downloads.toFile().listFiles())
                    .filter(
                        file ->
                            file.getName().matches(prefix + "[-0-9a-f]+\\.(json|bin)")
                                && file.length() > 0)
                    .findAny(),
            Optional::isPresent)
        .orElseThrow()
        .toPath();
  }

  void save(String picture) throws IOException {
    Dimension before = driver.manage().window().getSize();
    driver
        .manage()
        .window()
        .setSize(new Dimension(900, driver.findElement(By.tagName("html")).getSize().height + 200));
    Files.write(
        Files.createDirectories(Checkout.root().resolve("system-tests/target/screenshots"))
            .resolve(picture + ".png"),
        driver.findElement(By.tagName("body")).getScreenshotAs(OutputType.BYTES));
    driver.manage().window().setSize(before);
  }

  @Override
  public void close() {
    leave.run();
  }
}
