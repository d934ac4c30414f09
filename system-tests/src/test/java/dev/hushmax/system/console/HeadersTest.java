package dev.hushmax.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.system.support.SharedCluster;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeadersTest {
  @ParameterizedTest
  @CsvSource({
    "/,200",
    "/console/main.js,200",
    "/favicon.ico,302",
    "/swagger-ui/index.html,200",
    "/api/v1/me,401",
    "/oidc/provider,200",
    "/console/missing.js,404"
  })
  void everyAnswerForbidsInlineScriptsOtherHostsAndFraming(String path, int status)
      throws IOException, InterruptedException {
    URI url = SharedCluster.get().directory().plainUrl().resolve(path);
    HttpResponse<Void> answer =
        HttpClient.newHttpClient()
            .send(HttpRequest.newBuilder(url).build(), HttpResponse.BodyHandlers.discarding());
    assertThat(answer.statusCode()).isEqualTo(status);
    assertThat(answer.headers().firstValue("Content-Security-Policy").orElseThrow().split("; "))
        .contains(
            "default-src 'none'",
            "script-src 'self'",
            "connect-src 'self'",
            "frame-ancestors 'none'");
    assertThat(answer.headers().firstValue("X-Content-Type-Options")).contains("nosniff");
  }
}
