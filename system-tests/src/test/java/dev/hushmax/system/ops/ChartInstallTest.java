package dev.hushmax.system.ops;

import static dev.hushmax.testing.Need.ETCD;
import static dev.hushmax.testing.Need.HELM;
import static dev.hushmax.testing.Need.KUBE_APISERVER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.sealing.keys.KeyDirectory;
import dev.hushmax.testing.Needs;
import dev.hushmax.testing.Slow;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The chart against a real API server, which validates what lint cannot. */
@Needs({HELM, ETCD, KUBE_APISERVER})
@Slow
class ChartInstallTest {
  @TempDir static Path home;
  private static Helm helm;
  private static ApiServer api;

  @BeforeAll
  static void start() throws IOException {
    helm = new Helm(home);
    api = new ApiServer(home);
    api.start(helm.kubeconfig());
    define("monitoring.coreos.com", "ServiceMonitor");
    define("monitoring.coreos.com", "PrometheusRule");
    define("gateway.networking.k8s.io", "TLSRoute");
  }

  /** A stand-in for another project's definition: it checks the kind, not the fields. */
  private static void define(String group, String kind) {
    String plural = kind.toLowerCase(Locale.ROOT) + "s";
    api.post(
            "/apis/apiextensions.k8s.io/v1/customresourcedefinitions",
"""
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: %1$s.%3$s
  annotations: {api-approved.kubernetes.io: "unapproved, a stand-in"}
spec:
  group: %3$s
  scope: Namespaced
  names: {plural: %1$s, kind: %2$s}
  versions:
    - name: v1
      served: true
      storage: true
      schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}
"""
                .formatted(plural, kind, group))
        .ok();
    Awaitility.await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(() -> api.get("/apis/" + group + "/v1/" + plural).ok());
  }

  @AfterAll
  static void stop() {
    if (api != null) {
      api.close();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5, 7})
  void aTrialInstallsInOneCommandAndKeepsItsKeysThroughAnUpgrade(int servers) {
    String space = restrictedNamespace("trial-" + servers);
    String secret = "/api/v1/namespaces/" + space + "/secrets/trial-compute-2";
    install(space, "trial", helm.trialValues(servers), "--set=replicas=1");
    JsonNode keys = api.get(secret).ok().path("data");

    install(space, "trial", helm.trialValues(servers), Helm.EVERYTHING);

    assertThat(keys.propertyNames()).contains(KeyDirectory.MASTER);
    assertThat(api.get(secret).ok().path("data")).isEqualTo(keys);
    assertThat(list("apps/v1", space, "deployments"))
        .hasSize(servers + 1)
        .allSatisfy(ChartInstallTest::admitPod);
    assertThat(list("apps/v1", space, "statefulsets"))
        .hasSize(1)
        .allSatisfy(ChartInstallTest::admitPod);
    assertThat(list("networking.k8s.io/v1", space, "networkpolicies")).hasSize(servers + 2);
    assertThat(list("networking.k8s.io/v1", space, "ingresses"))
        .extracting(Rendered::name)
        .containsExactly("trial-coordinator");
  }

  @ParameterizedTest
  @ValueSource(strings = {"coordinator", "compute", "support"})
  void aPartyInstallsAndAChangeOfSettingsReplacesItsPods(String role) {
    String space = restrictedNamespace(role);
    String values = helm.partyValues(role);
    install(space, "north", values, "--set=coordinator.tlsSecret=web");
    JsonNode before = list("apps/v1", space, "deployments").get(0);

    install(space, "north", values + "settings: {hushmax.peer-timeout: 40s}", Helm.EVERYTHING);

    JsonNode after = list("apps/v1", space, "deployments").get(0);
    String checksum = "/spec/template/metadata/annotations";
    assertThat(after.at(checksum)).isNotEqualTo(before.at(checksum));
    assertThat(List.of(before, after)).allSatisfy(ChartInstallTest::admitPod);
    assertThat(list("autoscaling/v2", space, "horizontalpodautoscalers")).hasSize(1);
    assertThat(list("gateway.networking.k8s.io/v1", space, "tlsroutes")).hasSize(1);
    assertThat(list("policy/v1", space, "poddisruptionbudgets")).hasSize(1);
    assertThat(list("monitoring.coreos.com/v1", space, "servicemonitors")).hasSize(1);
    assertThat(
            list("monitoring.coreos.com/v1", space, "prometheusrules")
                .get(0)
                .findValuesAsString("alert"))
        .contains("HushmaxServerDown");
  }

  @Test
  void theRestrictedProfileRefusesAPodThatRunsAsRoot() {
    String space = restrictedNamespace("root");
    install(space, "north", helm.partyValues("support"), "--set=podSecurityContext.runAsUser=0");

    assertThat(createPod(list("apps/v1", space, "deployments").get(0)).status()).isEqualTo(403);
  }

  private static void install(String space, String release, String values, String flag) {
    helm.run(values, "upgrade", "--install", release, Helm.CHART, "--namespace=" + space, flag)
        .ok();
  }

  private static String restrictedNamespace(String name) {
    api.post(
            "/api/v1/namespaces",
            "metadata: {name: %s, labels: {pod-security.kubernetes.io/enforce: restricted}}"
                .formatted(name))
        .ok();
    return name;
  }

  private static List<JsonNode> list(String group, String space, String kinds) {
    return api.get("/apis/" + group + "/namespaces/" + space + "/" + kinds)
        .ok()
        .path("items")
        .valueStream()
        .toList();
  }

  private static void admitPod(JsonNode workload) {
    createPod(workload).ok();
  }

  /** Does what the workload's controller would. */
  private static ApiServer.Answer createPod(JsonNode workload) {
    JsonNode pod = workload.at("/spec/template").deepCopy();
    pod.withObject("/metadata").put("name", "pod");
    for (JsonNode claim : workload.at("/spec/volumeClaimTemplates")) {
      String name = Rendered.name(claim);
      pod.withArray("/spec/volumes")
          .addObject()
          .put("name", name)
          .putObject("persistentVolumeClaim")
          .put("claimName", name);
    }
    String space = workload.at("/metadata/namespace").asString();
    return api.post("/api/v1/namespaces/" + space + "/pods?dryRun=All", pod.toString());
  }
}
