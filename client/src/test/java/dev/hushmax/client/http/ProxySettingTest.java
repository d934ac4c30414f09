package dev.hushmax.client.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import okhttp3.HttpUrl;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxySettingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hub.example.org  | ''                   | true
          hub.example.org  | *                    | false
          hub.example.org  | a.test, EXAMPLE.org  | false
          hub.example.org  | .example.org         | false
          hub.example.org  | *.example.org        | false
          hub.example.org  | ample.org            | true
          hub.example.org  | example.org:443      | false
          hub.example.org  | example.org:8443     | true
          hub.example.org  | 192.0.2.0/24         | true
          192.0.2.7        | 192.0.2.0/24         | false
          192.0.2.7        | 192.0.2.128/25       | true
          192.0.2.7        | 2.7                  | true
          [2001:db8::1]    | 2001:db8::1          | false
          [2001:db8::1]    | [2001:db8::1]:443    | false
          [2001:db8::1]    | 2001:db8::/32        | false
          """)
  void noProxyExemptsHostsDomainsPortsAndNetworks(String host, String noProxy, boolean proxied) {
    Map<String, String> environment = Map.of("https_proxy", "127.0.0.1:3128", "no_proxy", noProxy);
    assertThat(ProxySetting.of(HttpUrl.get("https://" + host), environment).isPresent())
        .isEqualTo(proxied);
  }
}
