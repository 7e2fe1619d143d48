py.install_sources(
  '__init__.py',
  'generator.py',
  'integrals.py',
  'moments.py',
  'overrides.py',
  'paper_method.py',
  'sampling.py',
  'transforms.py',
  subdir: 'nigstats/_distribution',
)
