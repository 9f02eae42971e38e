package org.loadlab.io.table;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.table.PredictionTable.Block;
import org.loadlab.io.table.PredictionTable.Point;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.money.Buyer;
import org.loadlab.transforms.money.Market;
import org.loadlab.transforms.series.Level;

/**
 * What {@code forecast --purchase} adds.
 *
 * @param market the study's prices
 * @param levels those of the forecasts' quantiles
 */
public record PurchaseColumn(Market market, List<Double> levels) implements Serializable {

  /** Throws {@link InputException} unless there are prices and quantiles. */
  public static PurchaseColumn of(@Nullable Market market, List<Double> levels) {
    if (market == null) {
      throw new InputException(
          "--purchase",
          "the study has no prices",
          "Add them, as in prices: {contract: 0.10, spot: 0.25}");
    }
    if (levels.isEmpty()) {
      throw new InputException(
          "--purchase",
          "it is chosen from quantiles, and there are none",
          "Remove --quantiles none");
    }
    return new PurchaseColumn(market, levels);
  }

  /** The table with the column. In a network, it is empty below the total. */
  public Table<?> addTo(Table<Indexed<Block>> table, List<Block> blocks, Consumer<String> warn) {
    Buyer buyer = new Buyer(market);
    long plain =
        blocks.stream()
            .filter(PurchaseColumn::isBought)
            .flatMap(block -> block.points().stream().map(point -> order(buyer, block, point)))
            .filter(order -> Double.isNaN(order.level()))
            .count();
    if (plain > 0) {
      warn.accept(
          "the purchase is just the forecast in "
              + plain
              + (plain == 1 ? " row" : " rows")
              + ", for want of quantiles or of prices that were known at the issue");
    }
    return table.column(
        "purchase",
        at ->
            isBought(at.of())
                ? order(buyer, at.of(), at.of().points().get(at.index())).kwh()
                : Double.NaN);
  }

  private static boolean isBought(Block block) {
    return block.level().isEmpty() || block.level().equals(Level.TOTAL);
  }

  private Buyer.Order order(Buyer buyer, Block block, Point point) {
    return buyer.order(
        block.axis(), point.step(), block.issued(), point.value(), levels, point.quantiles());
  }
}
