package dev.hushmax.kit.wiring;

import dev.hushmax.api.Member;
import dev.hushmax.api.json.Json;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.ServerSettings;
import dev.hushmax.kit.peer.HttpTransport;
import dev.hushmax.kit.peer.PeerClient;
import dev.hushmax.kit.warmup.CipherWarmUp;
import dev.hushmax.kit.web.BodyLimits;
import dev.hushmax.kit.web.ProblemValve;
import dev.hushmax.kit.web.Problems;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Epsilon;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.math.BigDecimal;
import java.time.Clock;
import org.apache.catalina.core.StandardHost;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.databind.json.JsonMapper;

/** The beans of every service. The service itself supplies {@link Self}. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(ServerSettings.class)
@Import({
  Problems.class,
  BodyLimits.class,
  StatusEndpoint.class,
  DatabaseHealth.class,
  HttpTransport.class,
  PeerClient.class,
  CipherWarmUp.class
})
public class ServiceKit {
  static {
    SpringDocUtils.getConfig()
        .replaceWithClass(Digest.class, String.class)
        .replaceWithClass(Epsilon.class, BigDecimal.class);
  }

  @Bean
  JsonMapper jsonMapper(Self self) {
    return self.member().role() == Member.Kind.COORDINATOR ? Json.PUBLIC : Json.STRICT;
  }

  @Bean
  static WebServerFactoryCustomizer<TomcatServletWebServerFactory> problemsFromTomcat() {
    return factory ->
        factory.addContextCustomizers(
            context -> {
              StandardHost host = (StandardHost) context.getParent();
              // With the name of a valve that it has, the host adds no other.
              host.setErrorReportValveClass(ProblemValve.class.getName());
              host.getPipeline().addValve(new ProblemValve());
            });
  }

  @Bean
  WebMvcConfigurer digestsInPaths() {
    return new WebMvcConfigurer() {
      @Override
      public void addFormatters(FormatterRegistry registry) {
        registry.addConverter(String.class, Digest.class, Digest::fromHex);
      }
    };
  }

  @Bean
  Clock clock() {
    return Clock.systemUTC();
  }

  @Bean
  MeterBinder certificateExpiry(Self self) {
    return registry ->
        Gauge.builder(
                "hushmax.certificate.expiry",
                () -> self.certificate().certificate().getNotAfter().toInstant().getEpochSecond())
            .description("When this server's TLS certificate and HPKE key expire, in Unix time")
            .baseUnit("seconds")
            .register(registry);
  }
}
