package dev.hushmax.lab.internal.bench.server;

import dev.hushmax.api.Member;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.ServerSettings;
import dev.hushmax.kit.Services;
import dev.hushmax.kit.link.LinkEndpoint;
import dev.hushmax.kit.link.Links;
import dev.hushmax.kit.web.Refusals;
import dev.hushmax.kit.wiring.ProtocolServerKit;
import dev.hushmax.lab.internal.cluster.ServiceProcess;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** A compute or a support server, as its keys say, with no database. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({ProtocolServerKit.class, Links.class, LinkEndpoint.class, Racer.class, RaceEndpoint.class})
public class BenchServer {
  /** Takes the role, then the name. */
  public static void main(String[] args) {
    ServiceProcess.run(
        Services.builder(BenchServer.class, "hushmax-support")
            .properties("hushmax-bench.role=" + args[0]));
  }

  @Bean
  Self self(ServerSettings settings, @Value("${hushmax-bench.role}") Member.Kind role) {
    return new Self(settings, role);
  }

  @Bean
  Refusals refusals() {
    return (actor, request, problem) -> {};
  }
}
