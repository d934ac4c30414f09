package dev.hushmax.lab.internal.cluster;

import dev.hushmax.api.Member;
import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.Committee;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a cluster's folder remembers in {@code cluster.json}.
 *
 * @param nodes the coordinator, the compute servers, then the support servers
 */
public record ClusterLayout(
    int version, boolean externalDatabase, int databasePort, List<Node> nodes) {
  /** One service. The coordinator also serves plain HTTP on the port after its own. */
  public record Node(String name, Member.Kind role, int port, int managementPort) {
    public URI url() {
      return URI.create("https://" + Ports.LOOPBACK + ":" + port);
    }

    public URI managementUrl() {
      return URI.create("http://" + Ports.LOOPBACK + ":" + managementPort);
    }

    public boolean hasDatabase() {
      return role != Member.Kind.SUPPORT;
    }
  }

  public ClusterLayout {
    Fields.within("version", version, 1, 1);
    nodes = Fields.list("nodes", nodes);
  }

  /** A layout with no ports yet. */
  static ClusterLayout of(Committee committee, boolean externalDatabase) {
    List<Node> nodes = new ArrayList<>();
    nodes.add(new Node("coordinator", Member.Kind.COORDINATOR, 0, 0));
    for (int number = 1; number <= committee.computeServers(); number++) {
      nodes.add(new Node("compute-" + number, Member.Kind.COMPUTE, 0, 0));
    }
    for (int number = 1; number <= committee.supportServers(); number++) {
      nodes.add(new Node("support-" + number, Member.Kind.SUPPORT, 0, 0));
    }
    return new ClusterLayout(1, externalDatabase, 0, nodes);
  }

  /** Keeps each port that is still free. The public one never moves unasked: profiles name it. */
  ClusterLayout withFreePorts(@Nullable Integer publicPort) {
    Ports ports = new Ports();
    int front = ports.pair(publicPort == null ? coordinator().port() : publicPort);
    List<Node> placed = new ArrayList<>();
    for (Node node : nodes) {
      int port = node.role() == Member.Kind.COORDINATOR ? front : ports.prefer(node.port());
      placed.add(new Node(node.name(), node.role(), port, ports.prefer(node.managementPort())));
    }
    return new ClusterLayout(version, externalDatabase, ports.prefer(databasePort), placed);
  }

  public Node coordinator() {
    return nodes.get(0);
  }

  public Node node(String name) {
    return nodes.stream()
        .filter(node -> node.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No server is named " + name));
  }
}
