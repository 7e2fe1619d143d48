py.install_sources(
  '__init__.py',
  '_config.py',
  '_distribution.py',
  '_integrals.py',
  '_moments.py',
  '_overrides.py',
  '_parameters.py',
  '_patch.py',
  '_sampling.py',
  '_transforms.py',
  '_workers.py',
  'paper.py',
  'special.py',
  'py.typed',
  subdir: 'nigstats',
)

subdir('_kernel')
subdir('_fit')
