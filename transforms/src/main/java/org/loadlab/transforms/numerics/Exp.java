package org.loadlab.transforms.numerics;

/**
 * The exponential as plain arithmetic: x = k ln 2 + r, and a Taylor series in r. Unlike the JDK's
 * vector EXP, it gives the same bits before and after it is compiled.
 */
final class Exp {
  /** Below this the result is held, so that later products never become subnormal and slow. */
  static final float FLOAT_FLOOR = -50f;

  static final double DOUBLE_LIMIT = 50;
  static final double LOG2_E = 1.4426950408889634;
  static final double LN2 = 0.6931471805599453;

  /** ln 2 in two parts, the first short enough to multiply exactly. */
  static final float LN2_HIGH = 0x1.63p-1f;

  static final float LN2_LOW = (float) (LN2 - LN2_HIGH);

  /** Adding this rounds to a whole number, and leaves its biased exponent in the lowest bits. */
  static final float FLOAT_ROUNDER = 0x1.8p23f + 127;

  static final double DOUBLE_ROUNDER = 0x1.8p52 + 1023;

  private Exp() {}

  /** For x of zero or less, to within two units in the last place. */
  static float of(float x) {
    float held = x < FLOAT_FLOOR ? FLOAT_FLOOR : x;
    float rounded = held * (float) LOG2_E + FLOAT_ROUNDER;
    float k = rounded - FLOAT_ROUNDER;
    float r = held - k * LN2_HIGH - k * LN2_LOW;
    float series =
        ((((((r * (1f / 5040) + 1f / 720) * r + 1f / 120) * r + 1f / 24) * r + 1f / 6) * r + 0.5f)
                        * r
                    + 1f)
                * r
            + 1f;
    return series * Float.intBitsToFloat(Float.floatToRawIntBits(rounded) << 23);
  }

  /** The logistic sigmoid, to about eleven digits. */
  static double sigmoid(double x) {
    double held = x > DOUBLE_LIMIT ? -DOUBLE_LIMIT : x < -DOUBLE_LIMIT ? DOUBLE_LIMIT : -x;
    double rounded = held * LOG2_E + DOUBLE_ROUNDER;
    double r = held - (rounded - DOUBLE_ROUNDER) * LN2;
    double high =
        (((r * (1.0 / 362880) + 1.0 / 40320) * r + 1.0 / 5040) * r + 1.0 / 720) * r + 1.0 / 120;
    double series = ((((high * r + 1.0 / 24) * r + 1.0 / 6) * r + 0.5) * r + 1) * r + 1;
    return 1 / (series * Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << 52) + 1);
  }
}
