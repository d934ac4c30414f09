package dev.hushmax.compute;

import dev.hushmax.api.Member;
import dev.hushmax.compute.internal.study.Policy;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.ServerSettings;
import dev.hushmax.kit.Services;
import dev.hushmax.kit.link.LinkEndpoint;
import dev.hushmax.kit.link.Links;
import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.kit.sql.Pipelines;
import dev.hushmax.kit.wiring.ProtocolServerKit;
import dev.hushmax.sealing.keys.HpkeKeys;
import dev.hushmax.sealing.keys.KeyDirectory;
import dev.hushmax.sealing.keys.Reloaded;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.annotation.EnableScheduling;

/** A compute server: it holds shares, keeps its own ledger and runs the protocol's steps. */
@SpringBootApplication(proxyBeanMethods = false)
@EnableScheduling
@EnableConfigurationProperties(Policy.class)
@Import({ProtocolServerKit.class, Pipelines.class, AuditLog.class, Links.class, LinkEndpoint.class})
public class ComputeService {
  public static SpringApplicationBuilder builder() {
    return Services.builder(ComputeService.class, "hushmax-compute");
  }

  public static void main(String[] arguments) {
    builder().run(arguments);
  }

  @Bean
  Self self(ServerSettings settings) {
    return new Self(settings, Member.Kind.COMPUTE);
  }

  @Bean
  Reloaded<HpkeKeys> hpkeKeys(Self self) {
    return new Reloaded<>(self.keys().path().resolve(KeyDirectory.HPKE), self.keys()::hpkeKeys);
  }
}
