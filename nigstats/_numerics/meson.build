py.install_sources(
  '__init__.py',
  'density.py',
  'expectation.py',
  'hyperbolic.py',
  'moments.py',
  'quadrature.py',
  'sampling.py',
  subdir: 'nigstats/_numerics',
)
