package org.loadlab.transforms.model.additive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.math3.stat.StatUtils;

/** GaulssInd's rows for one of the London homes of the shared data, as its reference made them. */
record LondonHome(Dataset training, Dataset test) {
  static final ModelForm FORM =
      ModelForm.gaussian(
          List.of(
              Term.parse("weekday", "factor"),
              Term.parse("dayBefore", "damped 10"),
              Term.parse("weekBefore", "damped 10"),
              Term.parse("slot", "cyclic 30").on("slot", 48),
              Term.parse("temperature", "damped 10")),
          List.of(Term.parse("weekday", "factor"), Term.parse("slot", "cyclic 20").on("slot", 48)));

  private static final int WEEK = 336;
  private static final int STEPS = 31 * WEEK;

  static LondonHome read(File london, String meter) throws IOException {
    double[] logs = new double[STEPS];
    Arrays.fill(logs, Double.NaN);
    try (InputStream in =
        new GZIPInputStream(new FileInputStream(new File(london, "readings/block-00.csv.gz")))) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
        if (line.startsWith(meter)) {
          String[] cells = line.split(",", -1);
          LocalDateTime time = LocalDateTime.parse(cells[1].replace(' ', 'T'));
          long step = Duration.between(LocalDateTime.of(2013, 1, 1, 0, 0), time).toMinutes() / 30;
          if (step < STEPS) {
            logs[(int) step] = Math.log(Math.max(0.001, Double.parseDouble(cells[2])));
          }
        }
      }
    }
    List<String> hours = Files.readAllLines(new File(london, "total-hourly.csv").toPath());
    double[] temperature = new double[STEPS];
    for (int t = 0; t < STEPS; t++) {
      double now = Double.parseDouble(hours.get(1 + t / 2).split(",", -1)[2]);
      temperature[t] = t == 0 ? now : 0.9 * temperature[t - 1] + 0.1 * now;
      logs[t] = Double.isNaN(logs[t]) ? logs[t - (t < WEEK ? 1 : WEEK)] : logs[t];
    }
    Dataset all =
        new Dataset(
            STEPS,
            Map.of(
                "weekday", column(t -> Math.floorMod(t / 48, 7)),
                "slot", column(t -> t % 48),
                "dayBefore", column(t -> logs[Math.max(0, t - 48)]),
                "weekBefore", column(t -> logs[Math.max(0, t - WEEK)]),
                "temperature", temperature),
            logs);
    return new LondonHome(all.slice(WEEK, 30 * WEEK), all.slice(30 * WEEK, STEPS));
  }

  private static double[] column(IntToDoubleFunction ofStep) {
    return IntStream.range(0, STEPS).mapToDouble(ofStep).toArray();
  }

  /** On the scale of kWh. */
  double logLoss(AdditiveModel model) {
    return StatUtils.mean(test.responses()[0])
        - model.derivatives(test, FORM.likelihood(test)).value() / test.size();
  }
}
