# A pipeline drafted from the data. Check it with: fishprod check THIS-FILE
version: 1
seed: 1
data:
  captures:
    files: ["lake/simulated-netting-*.csv"]
    # Columns read: date = date; site = site; species = species; tag = tag; recapture = recapture; fork_length = fork_length_mm; total_length = total_length_mm; weight = weight_g; age = age; sex = sex; maturity = mature; eggs = eggs; dead = dead; count = count
    # Sizes are mm and g unless a header or units: {length: cm, weight: kg} says otherwise.
populations:
  - name: Pond/Trout
    # 514 fish in 6 years; 100% tagged, 81% aged, 100% weighed
    site: Pond                            # a list pools sites
    species: Trout
    months: [10]                          # every capture is in this season
    # area_ha: 10                         # for per-hectare results
    abundance: {method: popan}            # tags recur over three or more years
    ages: {key: annual, bin_mm: 10}       # annual where each year has 30 aged fish
uncertainty: {replicates: 1000, level: 0.95}   # 0 replicates: formula intervals only
