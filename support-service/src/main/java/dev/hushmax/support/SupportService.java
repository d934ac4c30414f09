package dev.hushmax.support;

import dev.hushmax.api.Member;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.ServerSettings;
import dev.hushmax.kit.Services;
import dev.hushmax.kit.web.Refusals;
import dev.hushmax.kit.wiring.ProtocolServerKit;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** A support server: it deals noise shares and correlations, and never sees a count's share. */
@SpringBootApplication(proxyBeanMethods = false)
@Import(ProtocolServerKit.class)
public class SupportService {
  public static SpringApplicationBuilder builder() {
    return Services.builder(SupportService.class, "hushmax-support");
  }

  public static void main(String[] arguments) {
    builder().run(arguments);
  }

  @Bean
  Self self(ServerSettings settings) {
    return new Self(settings, Member.Kind.SUPPORT);
  }

  /** With no database, the audit trail is the log, and this counter is what an alert watches. */
  @Bean
  Refusals refusals(MeterRegistry meters) {
    Counter refused = Refusals.counter(meters);
    return (actor, request, problem) -> refused.increment();
  }
}
