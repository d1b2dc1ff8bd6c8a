# fstmwe with its compiler, also on macOS and Windows. In a clone:
#   conda env create -f environment.yml
name: fstmwe
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - pynini>=2.1.6
  - pip
  - pip:
      - .
