/** What the package's lists lack: above all the forms of "to be" and "to have", pronouns, and elided words. */
export const MORE_STOP_WORDS: Partial<Record<string, string>> = {
  catalan: `l d s m n t és són era eren fou ser estat sigut està estan estava ha han he hem havia havien hi ho va van
    aquest aquesta aquests aquestes més però també`,
  chinese: `的 了 是 在 有 和 与 或 也 都 就 而 及 着 之 我 你 他 她 它 们 我们 你们 他们 她们 这 那 这个 那个 这些 那些 这样 一个 不
    不是 没 没有 很 会 要 能 可以 把 被 对 从 到 为 以 于 但 但是 因为 所以 如果 还 又 吗 呢 吧 啊 什么 自己 已经 就是 這 們 個 沒有 為 與 於`,
  czech: 'je jsou jsem jsi jsme jste byl byla bylo byli byly být bude budou by se si že v z k s o u a i na do',
  dutch: `bent wezen word wordt werden geworden hebt hadden gehad zullen zult zouden kunt konden moeten moest we jij jou
    jouw jullie hen onze welke waar toen zoals tussen onder t s n z'n m'n d'r`,
  finnish: `olla olen olet on olemme olette ovat oli olin olit olimme olivat ollut olleet olisi ole ei en et emme ette
    eivät minä sinä hän me te he minun sinun hänen meidän teidän heidän minua häntä hänelle se sen sitä siinä siitä
    siihen sillä ne niiden niitä tämä tämän tätä tässä nämä tuo joka jonka jota jossa jotka mikä mitä kuka ja tai että
    jos kun kuin koska mutta vaan vai sekä myös niin nyt vain jo vielä kanssa mukaan itse`,
  french: `jusqu lorsqu puisqu quoiqu quelqu elles ça celui celle ceux celles dont donc car ni si y plus moins très tout
    tous toute toutes comme quand quoi aussi alors ainsi encore déjà puis là chez sous vers entre avant après depuis
    pendant contre tandis parce lequel laquelle lesquels chaque autre autres mêmes fait peut non`,
  german: "wär wären gewesen seiest hätt würd sollen beim fürs ans aufs ums geht's gibt's",
  greek: `ο η το οι τα του της των τον την τη τους τις ένας μια μία ένα ενός μιας και κι ή αλλά όμως ότι πως που αν να θα
    δεν μην σε στο στη στην στον στα στους στις στου στης από με για προς ως κατά μετά χωρίς είμαι είσαι είναι είμαστε
    είστε ήταν ήμουν έχω έχει έχουν έχουμε είχε είχαν εγώ εσύ εμείς εσείς μου σου μας σας αυτός αυτή αυτό αυτοί αυτές
    αυτά αυτού αυτής οποίο οποία οποίος όταν όπως πολύ πιο τι σ απ γι`,
  italian: `d m s t v n quest quell com cos anch po essere avere stato stata stati state fra o od né ne ce ve me te sé
    esso essa essi esse egli ella ciò quel quei quali qual ogni tutta tutte altro altra altri altre molto poi già
    ancora così quando mentre però quindi senza dopo qui là lì può`,
  japanese: 'です ます でし まし だっ ませ ん ない いる ある する した して この その あの これ それ',
  norwegian:
    'er var være vært blir ble bli blitt har hadde ha hatt skal skulle vil ville kan kunne ikke seg sin sitt sine',
  persian: `است هست هستم هستند نیست بود بودم بودند بوده باشد باشند شد شده شدند شود می نمی کرد کرده کند کنند دارد دارند داشت
    من تو او ما شما آنها آن این خود هم نیز یک را که به از در با برای تا بر و یا اما اگر هر ها های ای`,
  polish: 'jesteś jesteśmy jesteście byłem byłam byliśmy będę będziemy miał miała mieli mieć została zostało zostały',
  portuguese: `ser sou é és somos são era eram éramos fui foi fomos foram fora seja sejam fosse fossem for será serão seria
    seriam sido sendo estar estou está estamos estão estava estavam esteve estive estiveram esteja estivesse ter tenho
    tem têm temos tinha tinham teve tive tiveram tenha tivesse terá teria tido tendo haver há havia houve haja hei hão
    neste nesta nesse nessa naquele naquela deste desta desse dessa daquele daquela disso disto nisso nele nela uns mim
    ti si lo la los las onde porque pois porém sobre sob desde contra após ainda então assim aqui ali lá todo toda
    todos todas tudo outro outra outros outras cada tão muita muitas pra`,
  romanian: 'și şi în este sunt era erau fost fi fie a au am ai ar s l n',
  russian: `её ещё всё буду будешь будем будут будучи является являются эта этих этим этому эту те та той тех тому который
    которая которое которые которого которой которых котором свой своя своё свое свои своей своего своих своим наш наша
    наши ваш ваша моё мое мои твой нам нами вами ими ему нему неё нём нем собой мной тебе весь вся всем всему сама сами
    также очень ко обо из-за однако`,
  spanish: `ser soy eres es somos sois son era eras éramos eran fui fuiste fue fuimos fueron sea seas seamos sean fuera
    fueran fuese fuesen seré será serán sería serían sido siendo estar estoy estás está estamos estáis están estaba
    estabas estábamos estaban estuve estuvo estuvieron esté estén estuviera estará estarán estaría estando haber he has
    ha hemos habéis han hay había habías habíamos habían hubo hubiera hubieran hubiese haya hayan habrá habría habido
    habiendo tener tengo tienes tiene tenemos tienen tenía tenían tuvo tuve tenga tenido este esta esto estos estas esa
    esos esas aquel aquella aquello aquellos aquellas éste ésta yo ellos ellas ello nosotros nosotras vosotros usted
    ustedes os les mis tu tus mío mía tuyo tuya suyo suya suyos suyas nuestro nuestra nuestros nuestras vuestro vuestra
    unos unas e u si sino aunque pues mientras entre hacia según tras ante antes después quienes cuales cuyo cuya quién
    cómo dónde cuándo cuál todo toda todos todas otra otros otras mucho mucha muchos muchas algo algún alguna algunos
    algunas nada cada mismo misma tan tanto así aquí allí ahí aún`,
  turkish: 'bir bu şu o ve ile de da mi mı mu mü idi imiş ise değil var yok olan olarak oldu olduğu',
  ukrainian: `і й та а але або що щоб як це цей ця ці той те ті є був була було були бути буде будуть я ти він вона воно ми
    ви вони його її їх їм мене мені нас вас себе свій який яка яке які у в на з із зі до від за по про для при не ні же
    ж б би вже ще також`,
  vietnamese:
    'là của và có không được một những các này đó tôi bạn họ chúng đã đang sẽ với cho trong để thì mà cũng rất',
};
