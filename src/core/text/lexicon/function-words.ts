import { wordSet } from '../tokens/characters';

/** English articles, pronouns, prepositions, conjunctions, auxiliaries and their contractions. */
export const FUNCTION_WORDS: ReadonlySet<string> = wordSet(`
  a an the this that these those each every either neither some any no all both few many much more most other
  another such own same
  i me my mine myself we us our ours ourselves you your yours yourself yourselves he him his himself she her hers
  herself it its itself they them their theirs themselves one thou thee thy ye
  who whom whose which what when where why how whether whatever whenever wherever
  about above across after against along among around as at before behind below beside between beyond by despite
  down during for from in into of off on onto out over per since than through to toward towards under until up upon
  via with within without
  and but or nor so yet if because although though unless while whereas however therefore thus hence
  am is are was were be been being have has had having do does did doing
  can cannot could may might must shall should will would
  not here there then now again also even ever just once only quite rather too very
  i'm i've i'd i'll we're we've we'd we'll you're you've you'd you'll he's he'd he'll she's she'd she'll it's it'll
  they're they've they'd they'll that's there's here's who's what's let's
  isn't aren't wasn't weren't hasn't haven't hadn't don't doesn't didn't can't couldn't won't wouldn't shan't
  shouldn't mustn't ain't`);
