package org.loadlab.transforms.slice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ResidualsTest {
  private final double[] series = {3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8};

  /** {@code acf(x, 4)}. */
  @Test
  void autocorrelationsAreThoseOfR() {
    assertThat(Residuals.autocorrelations(series, 4))
        .containsExactly(
            new double[] {-0.0770440251572, -0.0880503144654, 0.2735849056604, -0.3176100628931},
            within(1e-12));
  }

  /** {@code acf(x, 4, na.action = na.pass)}. */
  @Test
  void gapsArePassedOverAsInR() {
    series[2] = Double.NaN;
    series[7] = Double.NaN;
    assertThat(Residuals.autocorrelations(series, 4))
        .containsExactly(
            new double[] {-0.0798816568047, -0.2322485207101, 0.2932281393820, -0.3813280736358},
            within(1e-12));
  }

  @Test
  void aConstantErrorHasNone() {
    assertThat(Residuals.autocorrelations(new double[] {2, 2, 2, 2}, 1)[0]).isNaN();
  }
}
