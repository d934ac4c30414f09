package dev.hushmax.system.ops;

import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.api.json.Json;
import dev.hushmax.system.support.Ran;
import dev.hushmax.testing.Checkout;
import dev.hushmax.testing.Need;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Helm and the chart, with no settings or cluster but those in {@code home}. */
final class Helm {
  static final Path CHART = Checkout.root().resolve("helm/hushmax");

  /** Every optional object. */
  static final String EVERYTHING =
      "--set=autoscaling.enabled=true,ingress.enabled=true,ingress.host=hushmax.example.org,"
          + "gateway.enabled=true,gateway.host=hushmax.example.org,gateway.parentRefs[0].name=edge,"
          + "monitoring.serviceMonitor=true,monitoring.prometheusRule=true,monitoring.dashboard=true";

  private final Path program = Need.HELM.path();
  private final Path home;

  Helm(Path home) {
    this.home = home;
  }

  Path kubeconfig() {
    return home.resolve("kubeconfig");
  }

  /** The values come on standard input, as they do from {@code hushmax trial-values}. */
  Ran run(String values, Object... words) {
    ProcessBuilder helm = Ran.command(words);
    helm.command().add(0, program.toString());
    helm.command().add("--values=-");
    helm.environment().keySet().removeIf(name -> name.matches("(HELM|XDG|KUBERNETES)_.*"));
    helm.environment().put("HOME", home.toString());
    helm.environment().put("KUBECONFIG", kubeconfig().toString());
    return Ran.of(helm, values);
  }

  Rendered template(String release, String values, String... flags) {
    return Rendered.parse(
        run(
                values,
                Stream.concat(Stream.of("template", release, CHART), Stream.of(flags)).toArray())
            .ok());
  }

  Path trialFolder(int servers) {
    return home.resolve("trial-" + servers);
  }

  String trialValues(int servers) {
    return Ran.hushmax("trial-values", "--dir", trialFolder(servers), "--servers", servers).ok();
  }

  /** The values of one party, which docs/kubernetes.md shows. */
  String partyValues(String role) {
    trialValues(3);
    return """
        role: %s
        consortium: %s
        keys: {secret: hushmax-keys}
        database: {url: "jdbc:postgresql://db.example.org:6432/hushmax", secret: hushmax-database}
        coordinator: {adminTokenSecret: hushmax-admin}
        """
        .formatted(
            role,
            Json.LENIENT.writeValueAsString(
                AtomicFiles.readText(
                    trialFolder(3).resolve("consortium.json"), "consortium file")));
  }
}
