const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('');

/** Tables that must give a sensible plot or a clear message. */
export const AWKWARD = {
  'a constant column': 'a,b,c,g\n5,1.5,2,p\n5,2.5,1,q\n5,0.5,4,p\n5,3.5,3,q\n',
  'only constants': `a,b,c,g\n${lines(6, (i) => `0,7,-2.5,${'pq'[i % 2]}`)}`,
  'one row': 'a,b,c,g\n1,2,3,p\n',
  'one cell': 'a\n1\n',
  'no numeric column': 'name,town\nAnn,Ayr\nBob,Ely\nCy,Ayr\n',
  'only dates': 'from,to\n2024-01-01,2024-03-01\n2024-01-05,2024-02-11\n2024-01-02,2024-01-03\n',
  'an empty column': 'a,b,c\n1,,4\n2,,3\n5,,9\n',
  'no complete row': 'a,b,c\n1,NA,4\nNA,2,3\n5,7,NA\n3,NA,NA\n',
  infinities: 'a,b,c,g\n1,2,3,p\nInf,1,2,q\n3,-Inf,5,p\n4,6,Inf,q\n2,3,1,q\n5,1,4,p\n',
  'extreme sizes':
    'a,b,c,g\n1e150,1e-150,1000000000001,p\n-1e150,3e-150,1000000000002,q\n5,2e-150,1000000000004,p\n7,4e-150,1000000000003,q\n',
  'the ends of floating point': 'a,b,c\n1.7e308,5e-324,1\n-1.7e308,0,2\n5,1e-320,4\n7,0,3\n',
  '500 categories': `label,a,b,c\n${lines(1000, (i) => `L${i % 500},${Math.sin(i).toFixed(3)},${Math.cos(3 * i).toFixed(3)},${(i * i) % 17}`)}`,
};
