package dev.hushmax.lab.internal.bench;

import dev.hushmax.cli.OutputFiles;
import dev.hushmax.lab.internal.plot.LineChart;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Time and bytes against the number of items, by width and by the number of servers. */
final class SweepPlots {
  private static final List<String> NAMES =
      List.of("time-by-bits", "bytes-by-bits", "time-by-servers", "bytes-by-servers");

  private final List<Path> files;

  /** Refuses a folder that it could not write to, before the long work starts. */
  SweepPlots(Path folder, boolean replace) {
    files = NAMES.stream().map(name -> folder.resolve(name + ".svg")).toList();
    files.forEach(OutputFiles::requireWritable);
    if (!replace) {
      files.forEach(OutputFiles::requireUnused);
    }
  }

  /** Returns the files that it wrote. */
  List<String> write(List<Figures> byWidth, List<Figures> byServers) {
    List<LineChart> charts = new ArrayList<>();
    charts.addAll(
        pair("Argmax on " + byWidth.get(0).servers() + " servers", byWidth, Figures::subject));
    charts.addAll(
        pair(
            "Argmax of " + byServers.get(0).subject(),
            byServers,
            row -> row.servers() + " servers"));
    for (int i = 0; i < files.size(); i++) {
      byte[] svg = charts.get(i).svg().getBytes(StandardCharsets.UTF_8);
      OutputFiles.write(files.get(i), out -> out.write(svg));
    }
    return files.stream().map(Path::toString).toList();
  }

  private static List<LineChart> pair(
      String title, List<Figures> rows, Function<Figures, String> line) {
    Map<String, List<Figures>> lines =
        rows.stream().collect(Collectors.groupingBy(line, LinkedHashMap::new, Collectors.toList()));
    return List.of(
        chart(title, "milliseconds", lines, Figures::millis),
        chart(title, "kB sent", lines, row -> row.bytes() / 1000.0));
  }

  private static LineChart chart(
      String title,
      String unit,
      Map<String, List<Figures>> lines,
      ToDoubleFunction<Figures> value) {
    LineChart chart = new LineChart(title, LineChart.Axis.log("items"), LineChart.Axis.log(unit));
    lines.forEach(
        (name, rows) ->
            chart.line(
                name,
                LineChart.Style.SOLID,
                rows.stream()
                    .map(row -> new LineChart.Point(row.itemCount(), value.applyAsDouble(row)))
                    .toList()));
    return chart;
  }
}
