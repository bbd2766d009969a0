package io.plumbline.testdata;

import io.plumbline.grid.Grid;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * Mountains carved by rivers: uplift against stream-power erosion (Braun and Willett 2013), with hillslopes that slide
 * beyond a steepest angle. It uses only exactly rounded arithmetic, so a seed gives the same terrain on any machine.
 */
final class ErodedTerrain {
    private static final int STEPS = 90;
    private static final double OUTLET_HEIGHT = 900;
    private static final double STEEPEST = 0.85;

    private final int width;
    private final int height;
    private final double cell;
    private final double[] heights;

    ErodedTerrain(int width, int height, double cell, Random random) {
        this.width = width;
        this.height = height;
        this.cell = cell;
        heights = new double[width * height];
        double[] uplift = new double[heights.length];
        double[] rock = noise(random, 128);
        double[] start = noise(random, 128);
        for (int i = 0; i < heights.length; i++) {
            heights[i] = OUTLET_HEIGHT + 300 * start[i] + 20 * random.nextDouble();
            uplift[i] = 16 + 36 * rock[i];
        }
        for (int step = 0; step < STEPS; step++) {
            erode(uplift, random);
            creep(0.12);
        }
        // Water runs in eight directions here; bending the ground hides that, and crags roughen it.
        Grid eroded = new Grid(width, height, heights.clone());
        double[] across = noise(random, 32);
        double[] down = noise(random, 32);
        double[] crags = noise(random, 16);
        Arrays.setAll(
                heights,
                i -> 110 * crags[i]
                        + eroded.bilinear(
                                Math.max(0, Math.min(width - 1, i % width + 26 * (across[i] - 0.5))),
                                Math.max(0, Math.min(height - 1, Math.floorDiv(i, width) + 26 * (down[i] - 0.5)))));
        creep(0.6);
    }

    double at(int column, int row) {
        return heights[Math.max(0, Math.min(height - 1, row)) * width + Math.max(0, Math.min(width - 1, column))];
    }

    /** Value noise between 0 and 1, in four octaves from a largest size in cells. */
    private double[] noise(Random random, int largest) {
        double[] sum = new double[heights.length];
        for (int size = largest; size >= largest / 8; size /= 2) {
            int across = width / size + 2;
            Grid knots = new Grid(
                    across,
                    height / size + 2,
                    DoubleStream.generate(random::nextDouble)
                            .limit((long) across * (height / size + 2))
                            .toArray());
            for (int i = 0; i < sum.length; i++) {
                sum[i] += knots.bilinear((double) (i % width) / size, (double) Math.floorDiv(i, width) / size)
                        * size
                        / (1.875 * largest);
            }
        }
        return sum;
    }

    /** Floods upward from the outlets, so that every cell drains to a lower one, and lowers it towards that. */
    private void erode(double[] uplift, Random random) {
        int[] receivers = new int[heights.length];
        Arrays.fill(receivers, -1);
        double[] keys = Arrays.stream(heights)
                .map(value -> value + 12 * random.nextDouble())
                .toArray();
        PriorityQueue<Integer> front = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(i -> keys[i]).thenComparing(i -> i));
        for (int outlet : new int[] {height / 3 * width + width - 1, (height - 1) * width + width / 5, width / 4}) {
            receivers[outlet] = outlet;
            heights[outlet] = OUTLET_HEIGHT;
            front.add(outlet);
        }
        int[] order = new int[heights.length];
        for (int count = 0; !front.isEmpty(); count++) {
            int from = front.poll();
            order[count] = from;
            for (int k = 0; k < 9; k++) {
                int column = from % width + k % 3 - 1;
                int row = from / width + k / 3 - 1;
                if (column >= 0 && column < width && row >= 0 && row < height && receivers[row * width + column] < 0) {
                    receivers[row * width + column] = from;
                    front.add(row * width + column);
                }
            }
        }
        double[] catchment = new double[heights.length];
        for (int k = order.length - 1; k >= 0; k--) {
            catchment[order[k]]++;
            catchment[receivers[order[k]]] += catchment[order[k]];
        }
        for (int i : order) {
            int to = receivers[i];
            double length = i % width != to % width && i / width != to / width ? Math.sqrt(2) : 1;
            double power = 0.11 * Math.sqrt(catchment[i]) / length;
            double lowered = (heights[i] + uplift[i] + power * heights[to]) / (1 + power);
            heights[i] = i == to ? OUTLET_HEIGHT : Math.min(lowered, heights[to] + STEEPEST * length * cell);
        }
    }

    private void creep(double share) {
        double[] next = new double[heights.length];
        Arrays.setAll(next, i -> {
            int column = i % width;
            int row = i / width;
            double around = at(column - 1, row) + at(column + 1, row) + at(column, row - 1) + at(column, row + 1);
            return heights[i] + share * (around / 4 - heights[i]);
        });
        System.arraycopy(next, 0, heights, 0, next.length);
    }
}
