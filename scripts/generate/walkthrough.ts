interface Step {
  id: string;
  title: string;
  text: string;
  button: string;
  /** The sample that the button opens, and the operation that it starts. */
  tries: [sample: string, operation?: string];
}

const STEPS: Step[] = [
  {
    id: 'sample',
    title: 'Open a sample',
    text: 'Right-click any table or text file and choose **Quern**. To have something to try it on, open a made-up table in the table editor.',
    button: 'Open harvest.csv',
    tries: ['harvest.csv'],
  },
  {
    id: 'clean',
    title: 'Check and clean',
    text: 'Not every missing value is blank. Quern underlines what is probably wrong, says why, and mends what you accept in a copy.',
    button: 'Check survey.csv',
    tries: ['survey.csv', 'check'],
  },
  {
    id: 'fill',
    title: 'Fill missing values',
    text: 'Auto tries several methods on your table, stacks the best, and says how far to trust each column.',
    button: 'Fill harvest.csv',
    tries: ['harvest.csv', 'impute'],
  },
  {
    id: 'mine',
    title: 'Find what goes together',
    text: 'Mine rules from baskets, orders or any table. The prompt says how many rules each threshold gives.',
    button: 'Mine baskets.csv',
    tries: ['baskets.csv', 'rules'],
  },
  {
    id: 'text',
    title: 'Analyse text',
    text: 'Count phrases, stem words, tag parts of speech, or search a file, a column or a folder by relevance.',
    button: 'Extract N-grams of story.txt',
    tries: ['story.txt', 'ngrams'],
  },
  {
    id: 'plot',
    title: 'Plot',
    text: 'A plot that suits the file appears at once. Change its kind and columns in the panel.',
    button: 'Plot harvest.csv',
    tries: ['harvest.csv', 'plot'],
  },
];

/** For the `walkthroughs` of package.json. Each step has its page in media/walkthrough. */
export const walkthrough = {
  id: 'start',
  title: 'Get Started with Quern',
  description: 'Clean, fill, mine, analyse and plot tables and text files.',
  steps: STEPS.map(({ id, title, text, button, tries }) => ({
    id,
    title,
    description: `${text}\n[${button}](command:quern.openSample?${encodeURIComponent(JSON.stringify(tries))})`,
    media: { markdown: `media/walkthrough/${id}.md` },
    completionEvents: tries[1]
      ? [`onCommand:quern.${tries[1]}`, `onContext:quern.hasTried.${tries[1]}`]
      : ['onCommand:quern.openSample'],
  })),
};
