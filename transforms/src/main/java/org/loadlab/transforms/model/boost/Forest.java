package org.loadlab.transforms.model.boost;

import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.loadlab.transforms.model.RowTrainer;

/**
 * Boosted trees as plain arrays. Unlike XGBoost's own model they hold no native memory, travel
 * between workers, and forecast a single row quickly.
 */
public record Forest(double base, Tree[] trees) implements RowTrainer.Engine {
  private static final Pattern NODE =
      Pattern.compile("(\\d+):(?:leaf=(\\S+)|\\[f(\\d+)<(\\S+)] yes=(\\d+),no=(\\d+))");

  /** By node. A leaf has no node below it, and its number is its value; a branch's is its cut. */
  public record Tree(int[] inputs, float[] numbers, int[] below, int[] above) {
    double predict(double[] row) {
      int node = 0;
      while (below[node] > 0) {
        node = (float) row[inputs[node]] < numbers[node] ? below[node] : above[node];
      }
      return numbers[node];
    }

    /** Takes each row that is not at a leaf one level down, and says whether there was any. */
    private boolean descend(float[] values, int width, int[] nodes) {
      int any = 0;
      for (int row = 0; row < nodes.length; row++) {
        int node = nodes[row];
        int low = below[node];
        int isLow = values[row * width + inputs[node]] < numbers[node] ? 1 : 0;
        int next = above[node] + isLow * (low - above[node]);
        // A child comes after its parent, and a leaf has none.
        nodes[row] = Math.max(node, next);
        any |= low;
      }
      return any != 0;
    }
  }

  /** From XGBoost's text of each tree. */
  static Forest parse(double base, String[] dumps) {
    return new Forest(base, Arrays.stream(dumps).map(Forest::tree).toArray(Tree[]::new));
  }

  private static Tree tree(String dump) {
    List<MatchResult> nodes = NODE.matcher(dump).results().toList();
    int size =
        1 + nodes.stream().mapToInt(node -> Integer.parseInt(node.group(1))).max().orElseThrow();
    Tree tree = new Tree(new int[size], new float[size], new int[size], new int[size]);
    for (MatchResult node : nodes) {
      int id = Integer.parseInt(node.group(1));
      boolean leaf = node.group(2) != null;
      tree.numbers[id] = Float.parseFloat(node.group(leaf ? 2 : 4));
      if (!leaf) {
        tree.inputs[id] = Integer.parseInt(node.group(3));
        tree.below[id] = Integer.parseInt(node.group(5));
        tree.above[id] = Integer.parseInt(node.group(6));
      }
    }
    return tree;
  }

  @Override
  public double predict(double[] inputs) {
    double sum = base;
    for (Tree tree : trees) {
      sum += tree.predict(inputs);
    }
    return sum;
  }

  /**
   * The same for several rows. They go down each tree together, which reads it from memory once and
   * leaves the processor no branch to guess.
   */
  public double[] predictAll(List<double[]> rows) {
    int width = rows.isEmpty() ? 0 : rows.get(0).length;
    float[] values = new float[rows.size() * width];
    for (int at = 0; at < values.length; at++) {
      values[at] = (float) rows.get(at / width)[at % width];
    }
    double[] sums = new double[rows.size()];
    Arrays.fill(sums, base);
    int[] nodes = new int[sums.length];
    for (Tree tree : trees) {
      Arrays.fill(nodes, 0);
      boolean moved = tree.below[0] > 0;
      while (moved) {
        moved = tree.descend(values, width, nodes);
      }
      for (int row = 0; row < sums.length; row++) {
        sums[row] += tree.numbers[nodes[row]];
      }
    }
    return sums;
  }
}
