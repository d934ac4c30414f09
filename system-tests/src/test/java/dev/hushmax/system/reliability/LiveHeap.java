package dev.hushmax.system.reliability;

import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import dev.hushmax.kit.Threads;
import dev.hushmax.lab.internal.cluster.LocalCluster;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;

/** The most heap that each service holds just after a full collection, forced once a second. */
final class LiveHeap implements AutoCloseable {
  private final Map<String, Long> peakMegabytes = new ConcurrentSkipListMap<>();
  private final List<JMXConnector> connections = new ArrayList<>();
  private final ScheduledExecutorService sampler =
      Executors.newSingleThreadScheduledExecutor(Threads.daemons("heap"));

  LiveHeap(LocalCluster cluster) throws IOException, AttachNotSupportedException {
    for (String service : Fleet.SERVICES) {
      VirtualMachine jvm = VirtualMachine.attach(Long.toString(cluster.supervisor().pid(service)));
      JMXConnector connection =
          JMXConnectorFactory.connect(new JMXServiceURL(jvm.startLocalManagementAgent()));
      jvm.detach();
      connections.add(connection);
      MemoryMXBean memory =
          ManagementFactory.getPlatformMXBean(
              connection.getMBeanServerConnection(), MemoryMXBean.class);
      List<MemoryPoolMXBean> pools =
          ManagementFactory.getPlatformMXBeans(
                  connection.getMBeanServerConnection(), MemoryPoolMXBean.class)
              .stream()
              .filter(pool -> pool.getType() == MemoryType.HEAP)
              .toList();
      sampler.scheduleWithFixedDelay(
          () -> {
            memory.gc();
            long live = pools.stream().mapToLong(pool -> pool.getCollectionUsage().getUsed()).sum();
            peakMegabytes.merge(service, live >> 20, Math::max);
          },
          0,
          1,
          TimeUnit.SECONDS);
    }
  }

  Map<String, Long> peakMegabytes() {
    return new TreeMap<>(peakMegabytes);
  }

  @Override
  public void close() throws IOException {
    sampler.shutdown();
    for (JMXConnector connection : connections) {
      connection.close();
    }
  }
}
