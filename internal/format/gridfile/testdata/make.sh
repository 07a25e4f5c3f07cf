#!/bin/sh
# Writes one small grid with the programs that users have, into tools/.
# Needs NumPy, pandas, R and GDAL. The tests read the files, and never run this.
set -eu
cd "$(dirname "$0")/tools"

"${PYTHON:-python3}" - <<'END'
import csv, json
import numpy as np, pandas as pd

m = np.array([[0.1, 17, 3.25, 8], [2, np.nan, 123.5, 1], [7, 0.001, 6, 12]])
d = pd.DataFrame(m)
d.to_csv("pandas.csv")
d.to_csv("pandas-bare.csv", header=False, index=False)
d.to_csv("pandas-german.csv", sep=";", decimal=",", lineterminator="\r\n")
d.to_csv("pandas-quoted-commas.csv", decimal=",")
d.to_csv("pandas-quote-all.csv", quoting=csv.QUOTE_ALL)
d.to_csv("pandas-utf16.tsv", sep="\t", encoding="utf-16")
d.to_json("pandas-split.json", orient="split")
open("pandas-printed.txt", "w").write(d.to_string())
pd.DataFrame(m, index=["north", "mid", "south"], columns=range(2019, 2023)).to_csv("pandas-years.csv")
pd.DataFrame(m, index=pd.date_range("2024-01-01", periods=3), columns=list("abcd")).to_csv("pandas-dates.csv")
json.dump(m.tolist(), open("python.json", "w"), indent=1)
np.savetxt("numpy.txt", m)
np.savetxt("numpy-float32.csv.gz", m.astype("f4"), delimiter=",", header="a,b,c,d")
np.save("numpy-fortran.npy", np.asfortranarray(m))
np.save("numpy-big-float32.npy", m.astype(">f4")[None])
np.lib.format.write_array(open("numpy-v3-float16.npy", "wb"), m.astype("f2"), (3, 0))
END

Rscript - <<'END'
m <- matrix(c(0.1, 17, 3.25, 8, 2, NA, 123.5, 1, 7, 0.001, 6, 12), 3, byrow = TRUE)
write.csv(m, "r.csv")
write.csv2(m, "r-csv2.csv")
write.table(m, "r-table.txt", dec = ",")
write.table(m, "r-unquoted.tsv", sep = "\t", quote = FALSE)
capture.output(print(m), file = "r-printed.txt")
colnames(m) <- 1:4
write.csv(m, "r-numbered.csv", row.names = FALSE)
END

export GDAL_PAM_ENABLED=NO
printf 'ncols 4\nnrows 3\nxllcorner 500\nyllcorner 70\ncellsize 2.5\nNODATA_value -9999\n' >plain.asc
printf '0.1 17 3.25 8\n2 -9999 123.5 1\n7 0.001 6 12\n' >>plain.asc
gdal_translate -q -co COMPRESS=LZW -co PREDICTOR=3 plain.asc gdal-lzw.tif
gdal_translate -q -co COMPRESS=PACKBITS -co ENDIANNESS=BIG plain.asc gdal-packbits.tif
gdal_translate -q -co COMPRESS=DEFLATE -co PREDICTOR=2 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 plain.asc gdal-tiled.tif
gdalwarp -q -overwrite -dstnodata -3.4028234663852886e+38 plain.asc gdal-lowest.tif
gdal_translate -q -of AAIGrid gdal-lowest.tif gdal-lowest.asc
rm plain.asc

# Overhanging tiles, some of them absent, of 8-bit cells that weigh (row + 2 × column) mod 200.
"${PYTHON:-python3}" - <<'END'
import numpy as np

r, c = np.mgrid[:20, :37]
m = np.where((r < 16) & (c < 16), 255, (r + 2 * c) % 200)
np.savetxt("plain.asc", m, "%d", comments="", header="ncols 37\nnrows 20\nxllcorner 0\nyllcorner 0\ncellsize 2\nNODATA_value 255")
END
gdal_translate -q -ot Byte -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -co SPARSE_OK=YES plain.asc ../tiles.tif
gdal_translate -q -ot Int16 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG -co BLOCKYSIZE=8 plain.asc ../strips.tif
rm plain.asc

# Workbooks and archives, and TIFF as libtiff's tools and GDAL write it. Needs openpyxl,
# Pillow and tiffcp too.
"${PYTHON:-python3}" - <<'END'
import numpy as np, pandas as pd
from PIL import Image

m = np.array([[0.1, 17, 3.25, 8], [2, np.nan, 123.5, 1], [7, 0.001, 6, 12]])
pd.DataFrame(m, index=pd.date_range("2024-01-01", periods=3)).to_excel("pandas-dates.xlsx", startrow=1, startcol=1)
np.savez_compressed("numpy.npz", x=np.arange(4), weights=m)
y, x = np.mgrid[76.25:70:-2.5, 501.25:510:2.5]
points = pd.DataFrame({"x": x.ravel(), "y": y.ravel(), "v": m.ravel()})
points.dropna().sample(frac=1, random_state=1).to_csv("pandas-placed-long.csv")
points.pivot(index="y", columns="x").to_csv("pandas-placed-pivot.csv")

# Runs of every length that has a code: row n is n zeros, n + 1 ones, and zeros.
lengths = np.r_[0:64, 64:2700:64][:, None]
c = np.arange(5400)
Image.fromarray((c >= lengths) & (c <= 2 * lengths)).save("../fax-huffman.tif", compression="tiff_ccitt")
END
tiffcp -c g3:2d:fill -r 50 ../fax-huffman.tif ../fax-group3.tif
tiffcp -c g4 -f lsb2msb -r 200 ../fax-huffman.tif ../fax-group4.tif
gdal_translate -q -co BIGTIFF=YES -co COMPRESS=ZSTD -co PREDICTOR=3 gdal-lzw.tif gdal-big-zstd.tif
gdal_translate -q -a_nodata none -mask mask -co COMPRESS=DEFLATE --config GDAL_TIFF_INTERNAL_MASK YES gdal-lzw.tif gdal-masked.tif
gdaladdo -q gdal-masked.tif 2
gdalwarp -q -overwrite -dstalpha -dstnodata None gdal-lzw.tif gdal-alpha.tif
gdal_translate -q -of XYZ -a_nodata none gdal-lzw.tif /vsistdout/ | sed 's/-9999/nan/' >gdal.xyz
gdal_translate -q -b 1 -b 1 -scale_1 0 1 0 2 -a_srs EPSG:2056 -co INTERLEAVE=BAND gdal-lzw.tif ../bands.tif
