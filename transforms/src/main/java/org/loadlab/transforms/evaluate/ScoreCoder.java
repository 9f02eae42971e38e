package org.loadlab.transforms.evaluate;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.CustomCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.backtest.Status;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.series.Level;

/** Writes a score without the metrics' names, which the coder itself knows. */
@Internal
public final class ScoreCoder extends CustomCoder<Score> {
  private static final Coder<String> TEXT = StringUtf8Coder.of();

  private final List<String> metrics;

  ScoreCoder(List<String> metrics) {
    this.metrics = metrics;
  }

  /** The names of the metrics that each score has. */
  public List<String> metrics() {
    return metrics;
  }

  @Override
  public void encode(Score score, OutputStream stream) throws IOException {
    Trial trial = score.trial();
    for (String text :
        List.of(
            trial.technique(),
            trial.meter(),
            trial.status().name(),
            trial.reason(),
            trial.level())) {
      TEXT.encode(text, stream);
    }
    byte[] block = block();
    ByteBuffer numbers =
        ByteBuffer.wrap(block)
            .putInt(trial.repeat())
            .putInt(trial.sawFuture() ? 1 : 0)
            .putInt(trial.meters())
            .putLong(trial.engines())
            .putDouble(trial.seconds())
            .putLong(trial.unconverged())
            .putInt(trial.networkLevel().place())
            .putInt(trial.networkLevel().nodes())
            .putInt(trial.networkLevel().coarser() ? 1 : 0)
            .putLong(score.points())
            .putLong(score.zeroActuals());
    for (int i = 0; i < metrics.size(); i++) {
      numbers.putDouble(score.value(i));
    }
    stream.write(block);
  }

  @Override
  public Score decode(InputStream stream) throws IOException {
    String technique = TEXT.decode(stream);
    String meter = TEXT.decode(stream);
    Status status = Status.valueOf(TEXT.decode(stream));
    String reason = TEXT.decode(stream);
    String level = TEXT.decode(stream);
    byte[] block = block();
    new DataInputStream(stream).readFully(block);
    ByteBuffer numbers = ByteBuffer.wrap(block);
    Trial trial =
        new Trial(
                technique,
                numbers.getInt(),
                meter,
                status,
                reason,
                numbers.getInt() == 1,
                numbers.getInt(),
                numbers.getLong(),
                numbers.getDouble())
            .withUnconverged(numbers.getLong())
            .at(new Level(level, numbers.getInt(), numbers.getInt(), numbers.getInt() == 1));
    double[] values = new double[metrics.size()];
    Score score = new Score(trial, numbers.getLong(), numbers.getLong(), metrics, values);
    numbers.asDoubleBuffer().get(values);
    return score;
  }

  private byte[] block() {
    return new byte[6 * Integer.BYTES + (5 + metrics.size()) * Long.BYTES];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ScoreCoder that && metrics.equals(that.metrics);
  }

  @Override
  public int hashCode() {
    return metrics.hashCode();
  }
}
