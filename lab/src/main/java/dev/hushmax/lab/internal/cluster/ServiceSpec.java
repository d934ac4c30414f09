package dev.hushmax.lab.internal.cluster;

import dev.hushmax.api.Member;
import dev.hushmax.api.json.Json;
import dev.hushmax.compute.ComputeService;
import dev.hushmax.coordinator.CoordinatorService;
import dev.hushmax.lab.internal.process.Jvm;
import dev.hushmax.support.SupportService;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** One service and its properties, ready to start as a process or inside this JVM. */
public record ServiceSpec(String name, Member.Kind role, Map<String, String> properties) {
  /** What makes a JVM fast sooner, here and in the images. docs/performance.md says why. */
  public static final List<String> SPEED_OPTIONS =
      List.of(
          "-XX:MetaspaceSize=192m",
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:-C1ProfileBranches",
          "-XX:-C1ProfileCalls",
          "-XX:-C1ProfileCheckcasts",
          "-XX:-C1ProfileInlinedCalls",
          "-XX:-C1ProfileVirtualCalls",
          "-XX:Tier3InvocationThreshold=50",
          "-XX:Tier3MinInvocationThreshold=25",
          "-XX:MaxInlineLevel=4",
          "-XX:FreqInlineSize=100",
          "-XX:InlineSmallCode=800");

  private static final List<String> MEMORY_OPTIONS =
      List.of("-Xmx512m", "-XX:+ExitOnOutOfMemoryError");

  public ServiceSpec {
    properties = Collections.unmodifiableMap(new TreeMap<>(properties));
  }

  public ServiceSpec with(String key, Object value) {
    return with(Map.of(key, value.toString()));
  }

  public ServiceSpec with(Map<String, String> more) {
    Map<String, String> all = new TreeMap<>(properties);
    all.putAll(more);
    return new ServiceSpec(name, role, all);
  }

  public ServiceSpec withoutManagement() {
    Map<String, String> rest = new TreeMap<>(properties);
    rest.remove("management.server.address");
    return new ServiceSpec(name, role, rest).with("management.server.port", -1);
  }

  static SpringApplicationBuilder builder(Member.Kind role) {
    return switch (role) {
      case COORDINATOR -> CoordinatorService.builder();
      case COMPUTE -> ComputeService.builder();
      case SUPPORT -> SupportService.builder();
    };
  }

  public ConfigurableApplicationContext startInProcess() {
    return startInProcess(UnaryOperator.identity());
  }

  /** {@code adjust} can add beans, such as a test's clock. */
  public ConfigurableApplicationContext startInProcess(
      UnaryOperator<SpringApplicationBuilder> adjust) {
    return adjust
        .apply(builder(role).registerShutdownHook(false))
        .run(
            properties.entrySet().stream()
                .map(property -> "--" + property.getKey() + "=" + property.getValue())
                .toArray(String[]::new));
  }

  /**
   * A process that appends to {@code log}, and ends when its standard input does. Properties go by
   * the environment, since anyone on the machine can read a command line.
   */
  public ProcessBuilder process(Jvm jvm, List<String> javaOptions, Path log) {
    return process(jvm, javaOptions, log, ServiceProcess.class);
  }

  /** The same for a program that stands in for the service. */
  public ProcessBuilder process(Jvm jvm, List<String> javaOptions, Path log, Class<?> main) {
    List<String> options = new ArrayList<>(MEMORY_OPTIONS);
    options.addAll(SPEED_OPTIONS);
    options.addAll(javaOptions);
    ProcessBuilder process =
        jvm.process(options, main.getName(), List.of(role.name(), name))
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    process
        .environment()
        .put("SPRING_APPLICATION_JSON", Json.LENIENT.writeValueAsString(properties));
    return process;
  }

  @Override
  public String toString() {
    return "ServiceSpec[" + name + "]";
  }
}
