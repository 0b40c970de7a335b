/** The table behind the figures from R 4, NumPy, SciPy and scikit-learn in these tests. */
export const SAMPLE = `a,b,c,g
2.1,7.7,10,p
3.4,6.1,14,p
1.9,8.4,9,p
5.6,3.9,23,q
4.4,5.2,17,q
3.8,5.5,19,p
12.5,1.3,41,q
2.9,7.4,15,p
4.1,4.6,13,q
3.3,6.9,12,p
6.2,2.8,30,q
0.7,9.5,2,p
`;
