# The headers and codes of monitoring programs, from their data dictionaries.
# A table is a program's if it has all the headers of one of its signs, which stay on one line. Of a field's headers,
# the first that is filled is read.
# A column that is not listed here is read or examined like any other.
programs:
  # Ontario's FishNet-2 (tables FN011 to FN127), and GLIS, which followed it.
  - name: FishNet and GLIS
    signs: [[PRJ_CD], [SAM, EFF, SPC], [SAM, EFFDUR]]
    keys: [PRJ_CD, SAM, EFF, SPC, GRP, FISH, MODE]
    columns:
      date: [DATE, EFFDT1, EFFDT0]
      site: LAKE
      gear: GR
      effort: EFFDUR
      species: SPC
      count: [SIZCNT, CATCNT]
      length: SIZ
      fork_length: FLEN
      total_length: TLEN
      weight: RWT
      sex: SEX
      maturity: MAT
      dead: FATE
      age: [AGEA, AGE]
      tag: TAGID
    units: {length: mm, fork_length: mm, total_length: mm, weight: g}
    codes:
      species: {'000': no fish}
      sex: {1: male, 2: female, 3: unknown, 9: unknown}
      maturity: {1: immature, 2: mature, 9: unknown}
      dead: {K: dead, R: alive, '': dead}
    tallies: total
    unused: >
      PRJ_NM PRJ_LDR PRJ_DATE0 PRJ_DATE1 PROTOCOL MODE_DES GRUSE ORIENT SSN SPACE SUBSPACE STRATUM PROCESS_TYPE AREA SITE
      SITP GRID GRID5 EFFTM0 EFFTM1 EFFST EFFDST WATERHAUL SIDEP SIDEP0 SIDEP1 GRDEP GRDEP0 GRDEP1 GRDEPMIN GRDEPMAX SITEM
      SITEM0 SITEM1 GRTEM GRTEM0 GRTEM1 SITRAN BIOCNT CATWT SUBCNT SUBWT GON GONWT EVISWT CLIPC CLIPA NODC NODA AGEST FDSAM
      STOM_CONTENTS_WT LAMIJC TAXON FISH_TAG_ID TAGDOC TAGSTAT CWTSEQ AGEID PREFERRED AGEMT CONF NCA AGESTRM AGELAKE
      SPAWNCHKCNT AGE_FAIL V0 ENTRY

  # The National Ecological Observatory Network's product DP1.20107.001.
  - name: NEON
    signs: [[domainID, namedLocation]]
    keys: [namedLocation, eventID, reachID, passNumber, passStartTime]
    columns:
      date: [passStartTime, startDate]
      site: siteID
      reach: namedLocation
      reach_length: measuredReachLength
      pass: passNumber
      gear: samplerType
      species: [scientificName, taxonID]
      count: bulkFishCount
      total_length: fishTotalLength
      weight: fishWeight
      dead: efMortality
    units: {total_length: mm, weight: g}
    codes:
      gear: {two electrofishers: electrofisher}
    tallies: extra
    not_fished: {samplingImpractical: [OK]}
    unused: >
      uid domainID aquaticSiteType boutID boutEndDate endDate passEndTime decimalLatitude decimalLongitude
      coordinateUncertainty elevationUncertainty geodeticDatum samplingImpractical reachCondition fixedRandomReach
      dissolvedOxygen specificConductance initialFrequency initialDutyCycle initialVoltage finalFrequency finalDutyCycle
      finalVoltage settingsChanged efTime initialFrequency2 initialDutyCycle2 initialVoltage2 finalFrequency2
      finalDutyCycle2 finalVoltage2 settingsChanged2 efTime2 netSetTime netEndTime netDeploymentTime netLength
      targetTaxaPresent specimenNumber taxonRank morphospeciesID identificationQualifier identificationReferences delt
      efInjury fishLifeStage sampleTypeCollected actualOrEstimated dataQF barrierSubReach publicationDate release

  # North Temperate Lakes LTER: lengths and weights (knb-lter-ntl.6), and yearly catch and effort (knb-lter-ntl.7).
  - name: North Temperate Lakes
    signs: [[lakeid, year4]]
    keys: [lakeid, year4, gearid, spname]
    columns:
      date: sampledate
      year: year4
      site: lakeid
      gear: gearid
      effort: effort
      species: spname
      count: total_caught
      total_length: length
      weight: weight
    units: {total_length: mm, weight: g}
    tallies: total
    unused: sampletype rep indid fishpart spseq
