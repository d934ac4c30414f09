package dev.hushmax.compute.internal;

/** A compute server: it holds shares, keeps its own ledger and runs the protocol's steps. */
@SpringBootApplication(proxyBeanMethods = false)
@EnableScheduling
@EnableConfigurationProperties(Policy.class)
@Import({ProtocolServerKit.class, AuditLog.class, Links.class, LinkEndpoint.class})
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
  Reloaded<KeyRing> keyRing(Self self) {
    return new Reloaded<>(self.keys().path().resolve(KeyDirectory.HPKE), self.keys()::keyRing);
  }
}
