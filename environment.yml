# For conda users: conda env create -f environment.yml. The versions come from requirements.txt.
name: lesc
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - -r requirements.txt
      - -e .
