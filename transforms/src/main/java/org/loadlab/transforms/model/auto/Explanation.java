package org.loadlab.transforms.model.auto;

/**
 * A forecast as each cause in turn is put back to what is usual. What then remains of its distance
 * from the usual load is the recent level.
 */
record Explanation(double forecast, double withoutWeather, double withoutEither, double usual) {
  /** Sets the last layers at a place to the {@linkplain Explaining#PARTS parts}. */
  void writeTo(double[][] layers, int place) {
    double[] parts = {
      usual, forecast - withoutWeather, withoutWeather - withoutEither, withoutEither - usual
    };
    for (int p = 0; p < parts.length; p++) {
      layers[layers.length - parts.length + p][place] = parts[p];
    }
  }
}
