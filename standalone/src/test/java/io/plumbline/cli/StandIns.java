package io.plumbline.cli;

import io.plumbline.support.TestFiles;
import io.plumbline.support.Workbooks;
import io.plumbline.testdata.SyntheticRegion;
import io.plumbline.testing.SyntheticCountry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Files with the names that the docs give to a user's own, made from test-data. */
final class StandIns {
    private StandIns() {}

    static void write(Path folder) throws IOException {
        FileUtils.copyDirectory(
                TestFiles.of("").toFile(), folder.resolve("test-data").toFile());
        for (String copy : List.of(
                "benchmarks.csv gnss.csv new.csv",
                "country/anomalies.csv gravity.csv free-air.csv residuals.csv",
                "country/truth.csv stations.csv points.csv",
                "country/model.gfc EGM2008.gfc",
                "stations.csv in.csv")) {
            List<String> names = List.of(copy.split(" "));
            for (String name : names.subList(1, names.size())) {
                Files.copy(TestFiles.of(names.get(0)), folder.resolve(name));
            }
        }
        Stream.of(
                        "@country/dem.asc %dem.tif",
                        "@country/dem.asc %srtm/all.tif",
                        "@dem.asc %lidar.tif",
                        "@geoid.xyz %geoid.tif",
                        "@geoid.xyz %geoid.gri",
                        "@geoid.xyz %fitted.tif --geoid",
                        "@geoid.xyz %fitted-geoid.tif --geoid")
                .forEach(line -> new Commands(folder).done("convert " + line));
        Files.writeString(
                folder.resolve("sigma.xyz"), "lon lat value\n10 46 0.01\n12 46 0.01\n10 48 0.02\n12 48 0.02\n");
        new Commands(folder).done("convert %sigma.xyz %sigma.tif");
        SyntheticCountry country = new SyntheticCountry(SyntheticRegion.SEED);
        List<String[]> rows = Files.readAllLines(TestFiles.of("country/truth.csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
        BiFunction<String, Function<String[], String>, List<String>> table = (header, cells) -> Stream.concat(
                        Stream.of("id,lat,lon," + header),
                        rows.stream()
                                .map(row -> row[0].replace('S', 'P') + "," + row[1] + "," + row[2] + ","
                                        + cells.apply(row)))
                .toList();
        Files.write(
                folder.resolve("survey.csv"),
                table.apply(
                        "H,gravity", row -> row[3] + "," + Math.round(980_800 - 0.3086 * Double.parseDouble(row[3]))));
        Files.write(
                folder.resolve("levelling.csv"),
                table.apply("geopotential,gravity", row -> Math.round(0.98 * Double.parseDouble(row[3])) + ",980400"));
        Files.write(folder.resolve("astro.csv"), table.apply("H,xi,eta", row -> {
            double[] field = country.at(Double.parseDouble(row[2]), Double.parseDouble(row[1]));
            return row[3] + "," + (float) field[1] + "," + (float) field[2];
        }));
        Files.write(
                folder.resolve("nmfa"),
                rows.stream().map(row -> String.join(" ", row)).toList());
        double[] heights = TestFiles.values(TestFiles.raster(TestFiles.of("dem.asc")));
        Files.write(
                folder.resolve("line.csv"),
                Stream.concat(
                                Stream.of("lat,lon,height"),
                                IntStream.range(0, 400)
                                        .mapToObj(i -> "46.8," + (10_000 + i) / 1000.0 + "," + heights[i]))
                        .toList());
        Workbooks.write(
                folder.resolve("stations.xlsx"),
                workbook -> Workbooks.addSheet(workbook, "A", "id,lat,lon\nA,46.5,11.5"));
        byte[] tile = new byte[2 * 1201 * 1201];
        Files.write(folder.resolve("N46E010.hgt"), tile);
        TestFiles.zip(folder.resolve("N46E011.hgt.zip"), Map.of("N46E011.hgt", tile));
    }
}
