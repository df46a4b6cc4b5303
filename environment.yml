# conda env create -f environment.yml; the versions themselves are in requirements.lock.
name: foodsched
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      - -r requirements.lock
      - -e .
