package dev.hushmax.coordinator;

import dev.hushmax.api.Member;
import dev.hushmax.coordinator.internal.settings.CoordinatorSettings;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.ServerSettings;
import dev.hushmax.kit.Services;
import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.kit.sql.Pipelines;
import dev.hushmax.kit.web.TomcatTls;
import dev.hushmax.kit.wiring.ServiceKit;
import java.net.InetAddress;
import org.apache.catalina.connector.Connector;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.annotation.EnableScheduling;

/** The coordinator: studies, the queue of submissions, jobs and accounts, behind the public API. */
// Without Spring's error page, what Tomcat refuses is answered with a problem too.
@SpringBootApplication(proxyBeanMethods = false, exclude = ErrorMvcAutoConfiguration.class)
@EnableScheduling
@EnableConfigurationProperties(CoordinatorSettings.class)
@Import({ServiceKit.class, Pipelines.class, AuditLog.class})
public class CoordinatorService {
  public static SpringApplicationBuilder builder() {
    return Services.builder(CoordinatorService.class, "hushmax-coordinator");
  }

  public static void main(String[] arguments) {
    builder().run(arguments);
  }

  @Bean
  Self self(ServerSettings settings) {
    return new Self(settings, Member.Kind.COORDINATOR);
  }

  @Bean
  WebServerFactoryCustomizer<TomcatServletWebServerFactory> connectors(
      Self self, CoordinatorSettings settings) {
    return factory -> {
      // A client that asks first is refused before it uploads a large envelope.
      factory.addConnectorCustomizers(
          connector -> connector.setProperty("continueResponseTiming", "onRead"));
      if (settings.loopbackPort() != null) {
        Connector plain = new Connector();
        plain.setPort(settings.loopbackPort());
        plain.setProperty("address", InetAddress.getLoopbackAddress().getHostAddress());
        plain.setThrowOnFailure(true);
        // The same limits and timeouts as on the port that has TLS.
        factory.getConnectorCustomizers().forEach(customizer -> customizer.customize(plain));
        factory.addAdditionalConnectors(plain);
      }
      if (factory.getSsl() == null) {
        factory.addConnectorCustomizers(connector -> TomcatTls.enable(connector, self, false));
      }
    };
  }
}
