package org.loadlab.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.loadlab.transforms.Names;

/** Lines and bands over time, drawn as SVG. NaN is a gap. */
final class SvgChart {
  private static final int WIDTH = 580;
  private static final int HEIGHT = 200;
  private static final int LEFT = 52;
  private static final int RIGHT = WIDTH - 10;
  private static final int TOP = 8;
  private static final int BOTTOM = HEIGHT - 20;
  private static final int MOST_TICKS = 7;

  /** How something is drawn; {@code plain.css} has a class for each. */
  enum Pen {
    PAST,
    ISSUED,
    BAND,
    MARK
  }

  private record Trace(Pen pen, double[] xs, double[] ys) {}

  private record Scale(double from, double to, double start, double end) {
    double at(double value) {
      return Math.round(
              10 * (start + (end - start) * (to == from ? 0.5 : (value - from) / (to - from))))
          / 10.0;
    }
  }

  private final List<Trace> traces = new ArrayList<>();
  private final SortedMap<Double, String> ticks = new TreeMap<>();

  void line(Pen pen, double[] xs, double[] ys) {
    traces.add(new Trace(pen, xs, ys));
  }

  /** Left out unless it is whole. */
  void band(double[] xs, double[] low, double[] high) {
    double[] outline = thereAndBack(low, high);
    if (Arrays.stream(outline).allMatch(Double::isFinite)) {
      traces.add(new Trace(Pen.BAND, thereAndBack(xs, xs), outline));
    }
  }

  /** Offers a label for the time axis. Of many, only some are drawn. */
  void tick(double x, String label) {
    ticks.put(x, label);
  }

  String markup(String name) {
    DoubleSummaryStatistics xs = extent(Trace::xs);
    DoubleSummaryStatistics ys = extent(Trace::ys);
    ys.accept(0);
    double unit = roundUnit(ys.getMax() - ys.getMin());
    long lowest = (long) Math.floor(ys.getMin() / unit);
    long highest = Math.max(lowest + 1, (long) Math.ceil(ys.getMax() / unit));
    Scale across = new Scale(xs.getMin(), xs.getMax(), LEFT, RIGHT);
    Scale up = new Scale(lowest * unit, highest * unit, BOTTOM, TOP);
    StringBuilder svg =
        new StringBuilder(
            "<svg viewBox=\"0 0 "
                + WIDTH
                + " "
                + HEIGHT
                + "\" role=\"img\" aria-label=\""
                + Page.escape(name)
                + "\">");
    for (long line = lowest; line <= highest; line++) {
      double y = up.at(line * unit);
      svg.append(path("grid", "M" + LEFT + " " + y + "H" + RIGHT))
          .append(text(LEFT - 5, y + 4, "end", Wording.number(line * unit)));
    }
    List<Map.Entry<Double, String>> offered = List.copyOf(ticks.entrySet());
    for (int i = 0; i < offered.size(); i += (offered.size() + MOST_TICKS - 1) / MOST_TICKS) {
      double x = across.at(offered.get(i).getKey());
      svg.append(path("grid", "M" + x + " " + TOP + "V" + BOTTOM))
          .append(text(x, HEIGHT - 5, x > RIGHT - 50 ? "end" : "start", offered.get(i).getValue()));
    }
    traces.forEach(trace -> svg.append(path(Names.of(trace.pen()), course(trace, across, up))));
    return svg.append("</svg>").toString();
  }

  private static String course(Trace trace, Scale across, Scale up) {
    StringBuilder course = new StringBuilder();
    for (int i = 0; i < trace.ys().length; i++) {
      if (Double.isFinite(trace.ys()[i])) {
        boolean starts = i == 0 || !Double.isFinite(trace.ys()[i - 1]);
        // The stub makes a lone point visible.
        course
            .append(starts ? 'M' : 'L')
            .append(across.at(trace.xs()[i]))
            .append(' ')
            .append(up.at(trace.ys()[i]))
            .append(starts ? "h0.1" : "");
      }
    }
    return course.toString();
  }

  private DoubleSummaryStatistics extent(Function<Trace, double[]> side) {
    return traces.stream()
        .map(side)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  /** 1, 2 or 5 times a power of ten, so that at most six cover a range. */
  private static double roundUnit(double range) {
    double least = range > 0 ? range / 6 : 1;
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    return power
        * IntStream.of(1, 2, 5).filter(times -> times * power >= least).findFirst().orElse(10);
  }

  private static double[] thereAndBack(double[] there, double[] back) {
    return IntStream.range(0, 2 * there.length)
        .mapToDouble(i -> i < there.length ? there[i] : back[2 * there.length - 1 - i])
        .toArray();
  }

  private static String path(String style, String course) {
    return "<path class=\"" + style + "\" d=\"" + course + "\"/>";
  }

  private static String text(double x, double y, String anchor, String text) {
    return "<text x=\""
        + x
        + "\" y=\""
        + y
        + "\" text-anchor=\""
        + anchor
        + "\">"
        + Page.escape(text)
        + "</text>";
  }
}
